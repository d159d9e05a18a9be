using Oav.Host;
using Oav.Numerics;

namespace Oav.Testing;

/// <summary>The contract of an estimator, on both surfaces, with and without a background, and down to a single station.</summary>
internal static class EstimatorRules
{
    private const string Finite = "gives one finite weight to each of its sites";
    private const double Tolerance = 1e-6;

    public static void Check(Estimator estimator, Trial trial, Checklist list)
    {
        bool raced = false;
        var cases = from count in new[] { int.MaxValue, 2, 1 } from surface in Trial.Surfaces from known in new[] { true, false } select (count, surface, known);
        list.ForEach(cases, one =>
        {
            Site[] sites = [.. trial.Sites(one.surface).Take(one.count)];
            Target[] targets = trial.Targets(one.surface);
            string place = $"on {sites.Length} station(s) on the {(one.surface == Surface.Plane ? "plane" : "sphere")}, {(one.known ? "with" : "without")} a background,";
            HostNetwork NetworkOf(Site[] members) => new(Trial.ModelOf(Trial.Statistics, one.surface, members), [.. Enumerable.Range(0, members.Length)], one.known, Workers.Single);
            using HostNetwork network = NetworkOf(sites);

            // An estimator may refuse a kind of target, as long as it says so.
            List<Dictionary<string, double>> weights = [];
            List<Target> taken = [];
            InputException? refusal = null;
            foreach (Target target in targets)
            {
                try
                {
                    weights.Add(Weigh(estimator, network, target));
                    taken.Add(target);
                }
                catch (InputException exception)
                {
                    refusal = exception;
                }
                catch (PluginException exception)
                {
                    list.Test(Finite, () => $"{place} {exception.Message}");
                    return;
                }
            }

            _ = taken.Count > 0 ? list.Test(Finite, () => null) : throw refusal!;
            string? Differs(HostNetwork other, double tolerance, string fault) =>
                taken.Where((target, index) => !Same(weights[index], Weigh(estimator, other, target), tolerance)).FirstOrDefault() is { } target ? $"{place} the weights for {target.Name} {fault}" : null;
            if (list.Test(Checklist.Repeatable, () => Differs(network, 0, "change from one call to the next. Seed anything random.")))
            {
                Site[] shuffled = [.. Enumerable.Reverse(sites)];
                new Random(1).Shuffle(shuffled.Length > 2 ? shuffled : []);
                using HostNetwork reordered = NetworkOf(shuffled);
                list.Test("is indifferent to the order of the stations", () => Differs(reordered, Tolerance, "change when the stations are listed in another order. Go by their positions, not their indices."));
                raced = raced || list.Test(Checklist.ThreadSafe, () => Race(estimator.Prepare(network), estimator, taken));
            }
        });
    }

    /// <summary>The weight of each station, once the host has accepted them.</summary>
    private static Dictionary<string, double> Weigh(Estimator estimator, HostNetwork network, Target target)
    {
        using var assessor = new Assessor(network, network.Source, [new double[network.Members.Length]], _ => { });
        (int[] sites, double[] values) = assessor.Assess(estimator, assessor.Prepare(estimator), [target], _ => true).Weights[0];
        return sites.Zip(values).ToDictionary(pair => network.Source.Sites[pair.First].Station, pair => pair.Second);
    }

    private static bool Same(Dictionary<string, double> first, Dictionary<string, double> second, double tolerance) =>
        first.Keys.Union(second.Keys).All(station => Math.Abs(first.GetValueOrDefault(station) - second.GetValueOrDefault(station)) <= tolerance);

    private static string? Race(Weigher weigher, Estimator estimator, List<Target> targets) => Concurrency.Check(weigher.Target ?? estimator, targets.Count, index =>
    {
        Weights weights = weigher(targets[index]);
        return weights.Sites.Zip(weights.Values).Sum(pair => Math.Sin(pair.First + 1) * pair.Second);
    });
}
