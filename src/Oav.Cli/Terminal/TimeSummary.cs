namespace Oav.Cli;

/// <summary>The aggregates and trends of an analysis, for the terminal.</summary>
internal static class TimeSummary
{
    public static void Write(AnalysisResult result, TextWriter output)
    {
    }
}
