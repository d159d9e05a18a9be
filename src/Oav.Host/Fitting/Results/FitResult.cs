using Newtonsoft.Json;
using Oav.Host;

namespace Oav;

/// <summary>The statistics of an analysis with whatever it left out fitted, and how they compare with the data.</summary>
public sealed class FitResult : Result
{
    private FitResult(PreparedAnalysis prepared)
        : base(prepared.Context)
    {
        (Prepared, Settled) = (prepared, SettledStatistics.Of(prepared, always: true));

        // The bins can be refused too, and that belongs with the line of the setting.
        _ = Fits.Sum(fit => fit.FittedBins.Count);
    }

    /// <summary>The complete statistics, with their seasons if they have any.</summary>
    public Statistics Statistics => Settled.Statistics;

    /// <summary>The analysis with those statistics. It fits nothing, and gives the estimates that the original gives.</summary>
    public Analysis Analysis => Settled.Complete;

    /// <summary>One fit for the whole year, or one for each season.</summary>
    public IReadOnlyList<ModelFit> Fits => Settled.Fits;

    /// <summary>The models that were chosen among, the best first; none if the analysis named its model.</summary>
    public IReadOnlyList<RankedModel> Ranking => Settled.Ranking;

    internal PreparedAnalysis Prepared { get; }

    internal SettledStatistics Settled { get; }

    internal override object Settings => Prepared.Analysis;

    internal override IEnumerable<object> FurtherSettings => Settled.Plugins;

    internal static FitResult Of(Analysis analysis, RunContext context) =>
        analysis.Locate(() => new FitResult(PreparedAnalysis.Of(analysis, context)));

    internal override void Write(OutputFolder output)
    {
        output.WriteText("statistics.json", new SettingsWriter(output.Path).Write(Statistics).ToString(Formatting.Indented) + "\n");
        FitTables.Write(this, output);
        Prepared.Screening.Write(output);
    }

    internal override void Describe(RunRecord record)
    {
        Prepared.Screening.Describe(record);
        Settled.Describe(record);
    }
}
