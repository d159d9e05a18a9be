using Newtonsoft.Json.Linq;

namespace Oav.Host;

/// <summary>The complete statistics of an analysis at each time: what it gave, and what was fitted.</summary>
internal sealed class SettledStatistics : IResultPart
{
    private readonly PreparedAnalysis _prepared;
    private readonly Statistics[] _bySeason;

    public SettledStatistics(PreparedAnalysis prepared, Statistics statistics)
    {
        (_prepared, Statistics) = (prepared, statistics);
        _bySeason = new Statistics[1 + (statistics.Seasons?.Count ?? 0)];
        for (int index = 0; index < _bySeason.Length; index++)
        {
            _bySeason[index] = Seasons.Resolve(statistics, index - 1);
        }
    }

    /// <summary>All of them, seasons included, as they would stand in an analysis file.</summary>
    public Statistics Statistics { get; }

    /// <summary>One for the whole year or for each season; none if nothing was fitted.</summary>
    public IReadOnlyList<ModelFit> Fits { get; init; } = [];

    /// <summary>The models that were chosen among, the best first; none if the analysis named its model.</summary>
    public IReadOnlyList<RankedModel> Ranking { get; init; } = [];

    /// <summary>The settings whose plugins the fit brought in.</summary>
    public IReadOnlyList<object> Plugins { get; init; } = [];

    /// <summary>An analysis that fits nothing and gives the same estimates. Quality control, whose default depends on fitting, is pinned.</summary>
    public Analysis Complete =>
        Fits.Count == 0
            ? _prepared.Analysis
            : _prepared.Analysis with
            {
                Statistics = Statistics,
                Fitting = null,
                QualityControl = (_prepared.Analysis.QualityControl ?? new()) with { Mode = _prepared.Screening.Mode },
            };

    /// <param name="prepared">The analysis.</param>
    /// <param name="always">Whether statistics that are complete are held against the data too.</param>
    /// <exception cref="InputException">A given model is not valid, or the data cannot give what is left out.</exception>
    public static SettledStatistics Of(PreparedAnalysis prepared, bool always = false)
    {
        Analysis analysis = prepared.Analysis;
        RequireValid(analysis.Statistics, "statistics", prepared.Observations);
        if (analysis.ActualStatistics is { } actual)
        {
            RequireValid(actual, "actualStatistics", prepared.Observations);
        }

        return always || LeavesOpen(analysis.Statistics, prepared.Observations)
            ? new FittingStage(prepared).Run()
            : new SettledStatistics(prepared, analysis.Statistics);
    }

    /// <summary>Whether some time of the observations has statistics that are still to be fitted.</summary>
    public static bool LeavesOpen(Statistics statistics, ObservationSet observations) =>
        statistics.Seasons is null
            ? OpenModel.IsOpen(statistics, observations)
            : observations
                .Snapshots.Where(snapshot => !snapshot.Sites.IsEmpty)
                .Select(snapshot => Seasons.IndexAt(statistics, snapshot.Time))
                .Distinct()
                .Any(index => OpenModel.IsOpen(Seasons.Resolve(statistics, index), observations));

    /// <summary>Times that share their statistics get one and the same object, which has no seasons.</summary>
    public Statistics At(TimeStamp time) => _bySeason[1 + Seasons.IndexAt(Statistics, time)];

    public void Write(OutputFolder output) { }

    public void Describe(RunRecord record)
    {
        record.Add("statistics", Statistics);
        if (Fits.Count > 0)
        {
            record.Add(
                "fitting",
                new JObject
                {
                    ["fits"] = new JArray(Fits.Select(FitTables.Describe)),
                    ["ranking"] = new JArray(Ranking.Select(FitTables.Describe)),
                }
            );
        }
    }

    private static void RequireValid(Statistics statistics, string path, ObservationSet observations)
    {
        if (statistics.Seasons is not null)
        {
            Seasons.Check(statistics, path, observations);
        }

        Spectrum.Require(statistics, observations.Surface, path);
    }
}
