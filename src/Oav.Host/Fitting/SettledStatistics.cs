namespace Oav.Host;

/// <summary>The complete statistics of an analysis at each time: what it gave, and what was fitted.</summary>
internal sealed class SettledStatistics(Statistics statistics) : IResultPart
{
    public static SettledStatistics Of(PreparedAnalysis prepared) => new(prepared.Analysis.Statistics);

    /// <summary>Times that share their statistics get one and the same object.</summary>
    public Statistics At(TimeStamp time) => statistics;

    public void Write(OutputFolder output)
    {
    }

    public void Describe(RunRecord record) => record.Add("statistics", statistics);
}
