using Newtonsoft.Json.Linq;

namespace Oav.Host;

/// <summary>One shard's share of the work: some of the times, or some of the places and grid rows where there are fewer times than shards.</summary>
internal sealed class ShardResult : Result
{
    private readonly ShardPlan _plan;
    private readonly Shard _shard;

    private ShardResult(ShardPlan plan, Shard shard)
        : base(plan.Prepared.Context)
    {
        (_plan, _shard) = (plan, shard);
    }

    internal override object Settings => _plan.Given;

    /// <summary>Computes a shard into its folder under a folder of results, and returns that folder.</summary>
    public static string Run(ShardPlan plan, Shard shard, string results, IReadOnlyList<string>? command)
    {
        using var output = new OutputFolder(Path.Combine(Shard.Parent(results), shard.Name));
        var result = new ShardResult(plan, shard);
        output.Commit(
            plan.Given.Locate(() =>
            {
                result.Write(output);
                return new RunRecord(result, command);
            })
        );
        return output.Path;
    }

    internal override void Write(OutputFolder output)
    {
        PreparedAnalysis prepared = _plan.Prepared;
        ResolvedDomains domains = ResolvedDomains.Of(prepared);
        var schedule = new ModelSchedule(prepared, SettledStatistics.Of(prepared));
        IReadOnlyList<Snapshot> times = prepared.Deviations.Snapshots;
        bool byTime = times.Count >= _shard.Count;
        (int firstTime, int timeCount) = byTime ? _shard.Share(times.Count) : (0, times.Count);
        int featured = EstimateTable.FeaturedTimeOf(times);
        TargetList[] lists =
        [
            .. domains.Places.Count > 0 ? new[] { new TargetList(domains.Places, prepared.Quantities) } : [],
            .. domains.Grids.Select(grid => GridStage.TargetsOf(grid, prepared)),
        ];
        foreach ((int index, TargetList targets) in lists.Index())
        {
            using Stream stream = output.Create(ShardFile.NameOf(index));
            (int firstTarget, int targetCount) = byTime ? (0, targets.Count) : _shard.Share(targets.Count);
            bool isTable = targets.Places == domains.Places;
            var recorder = new Recorder(stream, firstTime, firstTarget, (target, shared) =>
                isTable && (prepared.Analysis.Output.Weights || (target == 0 && shared.Contains(featured)))
            );
            if (targetCount > 0)
            {
                new Evaluator(prepared, schedule) { AllTargets = targets.Count }.Evaluate(
                    [.. times.Skip(firstTime).Take(timeCount)],
                    new Slice(targets, firstTarget, targetCount),
                    recorder
                );
            }
        }
    }

    internal override void Describe(RunRecord record) =>
        record.Add(
            "shard",
            new JObject
            {
                ["number"] = _shard.Number,
                ["count"] = _shard.Count,
                ["fingerprint"] = _plan.Fingerprint,
                ["settled"] = new SettingsWriter().Write(_plan.Prepared.Analysis),
            }
        );

    /// <summary>Stores assessments under the indices that they have in the whole analysis.</summary>
    private sealed class Recorder(Stream stream, int firstTime, int firstTarget, Func<int, int[], bool> keepsWeights) : IEstimateSink
    {
        public bool KeepsWeights(int target, int[] times) =>
            keepsWeights(firstTarget + target, firstTime == 0 || target > 0 ? times : Shifted(times));

        public void Accept(int estimator, int first, int[] times, Assessment assessment)
        {
            lock (stream)
            {
                ShardFile.Write(stream, estimator, firstTarget + first, Shifted(times), assessment);
            }
        }

        private int[] Shifted(int[] times) => Array.ConvertAll(times, time => firstTime + time);
    }

    private sealed class Slice(IReadOnlyList<Target> all, int first, int count) : IReadOnlyList<Target>
    {
        public int Count => count;

        public Target this[int index] => all[first + index];

        public IEnumerator<Target> GetEnumerator() => all.Skip(first).Take(count).GetEnumerator();

        System.Collections.IEnumerator System.Collections.IEnumerable.GetEnumerator() => GetEnumerator();
    }
}
