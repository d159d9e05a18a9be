using Oav.Host;

namespace Oav;

/// <summary>The estimates of an analysis, with the statistics that they rest on.</summary>
public sealed partial class AnalysisResult : Result
{
    private Estimate[]? _estimates;

    internal AnalysisResult(PreparedAnalysis prepared, ModelSchedule schedule, EstimateTable table)
        : base(prepared.Context)
    {
        (Prepared, Schedule, Table) = (prepared, schedule, table);
    }

    /// <summary>The analysis as it was run, with defaults filled in.</summary>
    public Analysis Analysis => Prepared.Analysis;

    /// <summary>Whether the estimates are absolute values, anomalies or increments.</summary>
    public EstimateKind Kind => Prepared.FirstGuess.Kind;

    /// <summary>One estimate for each domain, time, estimator and quantity, in that order.</summary>
    public IReadOnlyList<Estimate> Estimates => _estimates ??= [.. Enumerable.Range(0, Table.Count).Select(row => Table[row])];

    internal PreparedAnalysis Prepared { get; }

    internal ModelSchedule Schedule { get; }

    internal EstimateTable Table { get; }

    internal TimeResults? Time { get; init; }

    internal override object Settings => Analysis;

    internal override IEnumerable<object> FurtherSettings => Schedule.Settled.Plugins;

    private IEnumerable<IResultPart> Parts => new IResultPart?[] { Prepared.Screening, Schedule.Settled, Time }.OfType<IResultPart>();

    /// <summary>The statistics that chose the weights at a time, with whatever was fitted filled in.</summary>
    public Statistics StatisticsAt(TimeStamp time) => Schedule.Settled.At(time);

    /// <summary>The weight of each site in one estimate.</summary>
    /// <param name="index">An index into <see cref="Estimates"/>.</param>
    /// <exception cref="InvalidOperationException">The analysis did not ask for <see cref="OutputOptions.Weights"/>.</exception>
    public IReadOnlyList<KeyValuePair<Site, double>> WeightsOf(int index) =>
        Table.HasAllWeights && Table.WeightsAt(index) is var (sites, weights)
            ? [.. sites.Select((site, i) => KeyValuePair.Create(Prepared.Observations.Sites[site], weights[i]))]
            : throw new InvalidOperationException("The weights were not kept. Set Output.Weights in the analysis.");

    internal override void Write(OutputFolder output)
    {
        if (Table.Count > 0)
        {
            Table.WriteEstimates(output.Create("estimates.csv"));
        }

        WriteGrids(output);
        if (Table.HasAllWeights)
        {
            Table.WriteWeights(output.Create("weights.csv"), Prepared.Observations);
        }

        foreach (IResultPart part in Parts)
        {
            part.Write(output);
        }
    }

    internal override void Describe(RunRecord record)
    {
        record.Add("kind", Kind);
        foreach (IResultPart part in Parts)
        {
            part.Describe(record);
        }
    }
}
