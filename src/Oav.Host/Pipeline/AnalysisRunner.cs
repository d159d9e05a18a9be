namespace Oav.Host;

/// <summary>The one pipeline: read, subtract the background, settle the statistics, integrate and weigh.</summary>
internal static class AnalysisRunner
{
    public static AnalysisResult Run(Analysis analysis, RunContext context) =>
        analysis.Locate(() => Run(PreparedAnalysis.Of(analysis, context)));

    /// <param name="prepared">The analysis.</param>
    /// <param name="evaluator">Supplies the estimates, of the places and then of each grid, if they are not to be computed here.</param>
    public static AnalysisResult Run(PreparedAnalysis prepared, IEvaluator? evaluator = null)
    {
        ResolvedDomains domains = ResolvedDomains.Of(prepared);
        var schedule = new ModelSchedule(prepared, SettledStatistics.Of(prepared));
        ErrorCovariances? covariances = ErrorCovariances.Of(prepared, schedule, domains);
        evaluator ??= new Evaluator(prepared, schedule);
        IReadOnlyList<Snapshot> times = prepared.Deviations.Snapshots;
        var table = new EstimateTable(
            new TargetList(domains.Places, prepared.Quantities),
            times,
            prepared.EstimatorNames,
            prepared.Analysis.Output.Weights
        );
        if (table.Count > 0)
        {
            evaluator.Evaluate(times, table.Targets, table);
        }

        return new AnalysisResult(prepared, schedule, table)
        {
            Time = table.Count > 0 ? TimeResults.Of(prepared, schedule, table) : null,
            Covariances = covariances,
            Grids = [.. domains.Grids.Select(grid => GridStage.Run(grid, prepared, schedule, evaluator))],
        };
    }
}
