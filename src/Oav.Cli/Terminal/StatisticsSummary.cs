namespace Oav.Cli;

/// <summary>The statistics that were fitted for an analysis, for the terminal.</summary>
internal static class StatisticsSummary
{
    public static void Write(AnalysisResult result, TextWriter output)
    {
    }
}
