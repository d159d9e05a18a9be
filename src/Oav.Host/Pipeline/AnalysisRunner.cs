namespace Oav.Host;

/// <summary>The one pipeline: read, subtract the background, settle the statistics, integrate and weigh.</summary>
internal static class AnalysisRunner
{
    public static AnalysisResult Run(Analysis analysis, RunContext context) => analysis.Locate(() => Run(PreparedAnalysis.Of(analysis, context)));

    public static AnalysisResult Run(PreparedAnalysis prepared)
    {
        List<Target> places = [.. TargetList.Resolve(prepared).SelectMany(domain => domain)];
        places.ForEach(place => TargetList.Check(place, prepared.Observations.Surface));
        PreparedAnalysis.RequireDistinct(places.Select(place => place.Name), "domains", "Give each a 'name' of its own.");

        var schedule = new ModelSchedule(prepared, SettledStatistics.Of(prepared));
        IReadOnlyList<Snapshot> times = prepared.Deviations.Snapshots;
        var table = new EstimateTable(new TargetList(places, prepared.Quantities), times, prepared.EstimatorNames, prepared.Analysis.Output.Weights);
        new Evaluator(prepared, schedule).Evaluate(times, table.Targets, table);
        return new AnalysisResult(prepared, schedule, table) { Time = TimeResults.Of(prepared, schedule, table) };
    }
}
