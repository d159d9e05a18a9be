namespace Oav;

/// <summary>The aggregates and trends of an analysis.</summary>
internal sealed class TimeResults : Host.IResultPart
{
    public required IReadOnlyList<Aggregate> Aggregates { get; init; }

    public required IReadOnlyList<Trend> Trends { get; init; }

    public required TimeStructure Structure { get; init; }

    /// <summary>Null if the analysis asks for neither. It reads no weights from the table, so a merged table serves as well.</summary>
    public static TimeResults? Of(Host.PreparedAnalysis prepared, Host.ModelSchedule schedule, Host.EstimateTable table) => null;

    public void Write(Host.OutputFolder output)
    {
    }

    public void Describe(Host.RunRecord record)
    {
    }
}
