namespace Oav.Cli;

/// <summary>The grids of an analysis, for the terminal.</summary>
internal static class GridSummary
{
    public static void Write(AnalysisResult result, TextWriter output)
    {
    }
}
