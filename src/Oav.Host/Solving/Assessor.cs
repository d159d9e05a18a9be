using System.Collections.Concurrent;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using Oav.Host.Model;
using Oav.Numerics;

namespace Oav.Host.Solving;

/// <summary>Applies any estimator's weights on one network, and states their error: E² = wᵀCw − 2wᵀz + B².</summary>
/// <remarks>A target's result never depends on which other targets are assessed with it. It is safe on several threads.</remarks>
internal sealed class Assessor : IDisposable
{
    private const int Batch = OptimalSystem.Batch;

    private readonly HostNetwork _network;
    private readonly ICovariances _actual;
    private readonly ReadOnlyMemory<double>[] _data;
    private readonly IReadOnlyList<Constraint> _variables;
    private readonly Action<string> _warn;
    private readonly ConcurrentDictionary<Tuple<int[], IReadOnlyList<Constraint>>, Lazy<OptimalSystem>> _wholeSystems = new();
    private readonly Lazy<SiteOrders?> _orders;

    /// <param name="network">The sites, with the statistics that choose the weights.</param>
    /// <param name="actual">The statistics that the error is stated for.</param>
    /// <param name="deviations">For each time, the deviation from the background at each site.</param>
    /// <param name="warn">Is told of errors that are lost in rounding.</param>
    public Assessor(HostNetwork network, ICovariances actual, IReadOnlyList<ReadOnlyMemory<double>> deviations, Action<string> warn)
    {
        (_network, _actual, _warn, _variables, Times) = (network, actual, warn, network.Unbiased, deviations.Count);
        _orders = new(() => SiteOrders.Of(network));

        // A column of ones for each variable follows the times, and gives the sums of the weights.
        _data = [.. deviations, .. _variables.Select(variable => new ReadOnlyMemory<double>((double[])variable.Coefficients))];
    }

    public int Times { get; }

    /// <summary>The rule of an estimator on this network.</summary>
    public Weigher Prepare(Estimator estimator) =>
        _network.Members.Length == 0 ? _ => Weights.None : PluginException.Guard(estimator, () => estimator.Prepare(_network));

    /// <summary>Weighs and assesses some targets. The values are weighted deviations, without the background.</summary>
    public Assessment Assess(Estimator estimator, Weigher weigher, Target[] targets, Func<int, bool>? keepsWeights = null)
    {
        var job = new Job(estimator, new Assessment(targets, Times), new Weights[targets.Length], keepsWeights);
        Dictionary<OptimalWeights, List<int>> systems = new(OptimalWeights.SameSystem);
        List<int> given = [];
        try
        {
            (OptimalWeights? last, List<int>? lastIndices) = (null, null);
            for (int i = 0; i < targets.Length; i++)
            {
                job.Weights[i] = weigher(targets[i]) ?? throw new PluginException(estimator, "returned null for its weights.");
                if (
                    job.Weights[i] is OptimalWeights optimal
                    && optimal.Network == _network
                    && ReferenceEquals(optimal.Target, targets[i])
                    && _actual == _network.Source
                )
                {
                    lastIndices =
                        last is not null && OptimalWeights.SameSystem.Equals(last, optimal)
                            ? lastIndices
                            : CollectionsMarshal.GetValueRefOrAddDefault(systems, optimal, out _) ??= [];
                    last = optimal;
                    lastIndices!.Add(i);
                }
                else
                {
                    given.Add(i);
                    if (given.Count == Batch)
                    {
                        AssessGiven(job, given);
                    }
                }
            }

            AssessGiven(job, given);
            foreach ((OptimalWeights system, List<int> indices) in systems)
            {
                if (system.Support == _network.Everywhere && _orders.Value is { } orders)
                {
                    orders
                        .Divide(targets, indices)
                        .FindAll(group => group.Value.Count > 0)
                        .ForEach(group => AssessOptimal(job, system, group.Value, group.Key));
                }
                else
                {
                    AssessOptimal(job, system, indices, null);
                }
            }
        }
        catch (Exception exception) when (PluginException.IsFault(exception))
        {
            throw PluginException.Thrown(estimator, exception);
        }

        return job.Result;
    }

    public void Dispose()
    {
        foreach (Lazy<OptimalSystem> system in _wholeSystems.Values.Where(system => system.IsValueCreated))
        {
            system.Value.Dispose();
        }
    }

    private static double[] InOwnOrder(double[] weights, int[]? order)
    {
        if (order is not null)
        {
            Array.Sort([.. order], weights);
        }

        return weights;
    }

    [SkipLocalsInit]
    private void AssessOptimal(Job job, OptimalWeights shared, List<int> indices, int[]? order)
    {
        bool whole = shared.Support == _network.Everywhere;
        using OptimalSystem? local = whole ? null : OptimalSystem.Of(_network, shared.Support, shared.Constraints, _data);
        OptimalSystem system = local ?? WholeSystem(order ?? _network.Everywhere, shared.Constraints);
        Span<double> errors = stackalloc double[Batch],
            variances = stackalloc double[Batch];
        for (int first = 0; first < indices.Count; first += Batch)
        {
            ReadOnlySpan<int> batch = CollectionsMarshal.AsSpan(indices).Slice(first, Math.Min(Batch, indices.Count - first));
            var targets = new Target[batch.Length];
            bool keeps = false;
            for (int i = 0; i < batch.Length; i++)
            {
                targets[i] = job.Result.Targets[batch[i]];
                keeps |= job.Keeps(batch[i]);
            }

            double[][] weights = keeps ? new double[batch.Length][] : [];
            using Panels products = system.Solve(targets, errors, variances, weights);
            for (int i = 0; i < batch.Length; i++)
            {
                Record(
                    job,
                    batch[i],
                    shared.Support,
                    job.Keeps(batch[i]) ? InOwnOrder(weights[i], order) : [],
                    errors[i],
                    variances[i],
                    products,
                    system.FirstDataRow,
                    i
                );
            }
        }
    }

    private OptimalSystem WholeSystem(int[] order, IReadOnlyList<Constraint> constraints) =>
        _wholeSystems.GetOrAdd(new(order, constraints), _ => new(() => OptimalSystem.Of(_network, order, constraints, _data))).Value;

    /// <summary>Weights on much of the network share one pass over its covariances; each of the others uses its own sites.</summary>
    private void AssessGiven(Job job, List<int> indices)
    {
        OptimalWeights.Solve(indices.Select(index => job.Weights[index]));
        List<(int Index, int[] Sites, double[] Values)> broad = [];
        foreach (int index in indices)
        {
            (int[] sites, double[] values) = Read(job.Estimator, job.Weights[index], job.Result.Targets[index]);
            job.Weights[index] = Weights.None;
            if (sites.Length > _network.Members.Length / 6)
            {
                broad.Add((index, sites, values));
            }
            else
            {
                AssessOn(job, sites, [(index, sites, values)]);
            }
        }

        if (broad.Count > 0)
        {
            AssessOn(job, _network.Everywhere, broad);
        }

        indices.Clear();
    }

    private void AssessOn(Job job, int[] support, List<(int Index, int[] Sites, double[] Values)> batch)
    {
        using Panels weights = new(support.Length, batch.Count),
            products = new(_data.Length, batch.Count);
        for (int column = 0; column < batch.Count; column++)
        {
            (_, int[] sites, double[] values) = batch[column];
            for (int i = 0; i < sites.Length; i++)
            {
                weights[support == _network.Everywhere ? sites[i] : i, column] = values[i];
            }

            for (int row = 0; row < _data.Length; row++)
            {
                ReadOnlySpan<double> data = _data[row].Span;
                double sum = 0;
                for (int i = 0; i < sites.Length; i++)
                {
                    sum += values[i] * data[sites[i]];
                }

                products[row, column] = sum;
            }
        }

        int[] members = _network.MembersOf(support);
        Span<double> variances = stackalloc double[batch.Count],
            cross = stackalloc double[batch.Count],
            square = stackalloc double[batch.Count];
        using Panels covariances = _actual.Between(members, [.. batch.Select(item => job.Result.Targets[item.Index])], variances);
        using Panels spread = _actual.Times(members, weights, _network.Workers);
        weights.DotColumns(covariances, cross);
        weights.DotColumns(spread, square);
        for (int i = 0; i < batch.Count; i++)
        {
            Record(
                job,
                batch[i].Index,
                batch[i].Sites,
                batch[i].Values,
                square[i] - 2 * cross[i] + variances[i],
                variances[i],
                products,
                0,
                i
            );
        }
    }

    private (int[] Sites, double[] Values) Read(Estimator estimator, Weights weights, Target target)
    {
        (int[] sites, double[] values) = ([.. weights.Sites], [.. weights.Values]);
        string? fault =
            weights is OptimalWeights optimal && optimal.Network != _network
                ? "weights that belong to another network; Network.Sum converts them"
            : sites.Length != values.Length ? $"{values.Length} weights for {sites.Length} sites"
            : !Array.TrueForAll(values, double.IsFinite) ? "a weight that is NaN or infinite"
            : null;
        if (fault is null)
        {
            Array.Sort(sites, values);
            for (int i = 0; i < sites.Length; i++)
            {
                fault =
                    sites[i] <= (i == 0 ? -1 : sites[i - 1]) || sites[i] >= _network.Members.Length
                        ? $"a weight for site {sites[i]}, which is repeated or not among the {_network.Members.Length} sites"
                        : fault;
            }
        }

        return fault is null ? (sites, values) : throw new PluginException(estimator, $"returned {fault}, for '{target.Name}'.");
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Record(
        Job job,
        int index,
        int[] sites,
        double[] weights,
        double errorVariance,
        double variance,
        Panels products,
        int firstRow,
        int column
    )
    {
        Target target = job.Result.Targets[index];
        bool answered = _network.MeanIsKnown || (sites.Length > 0 && ObservesAllOf(target.Quantity));
        double weightSum = 0;
        for (int i = 0; i < _variables.Count; i++)
        {
            double sum = products[firstRow + Times + i, column];
            weightSum += target.Quantity.FactorOf(_variables[i].Name) == 0 ? 0 : sum;
            if (
                answered
                && !_network.MeanIsKnown
                && _variables[i].Total(target) is var needed
                && !(Math.Abs(sum - needed) <= 1e-7 * Math.Max(1, Math.Abs(needed)))
            )
            {
                throw Biased(job.Estimator, target, _variables[i].Name, sum, needed);
            }
        }

        for (int time = 0; time < Times; time++)
        {
            job.Result.Values[time * job.Weights.Length + index] = answered ? products[firstRow + time, column] : double.NaN;
        }

        errorVariance = errorVariance >= 0 ? errorVariance : BelowZero(target, errorVariance, variance);
        job.Result.Skills[index] = answered
            ? new Skill(errorVariance, variance, weightSum, sites.Length)
            : new Skill(double.NaN, variance, 0, 0);
        if (job.Keeps(index))
        {
            job.Result.Weights[index] = answered ? (_network.MembersOf(sites), weights) : ([], []);
        }
    }

    /// <summary>Whether every variable whose unknown mean enters a quantity was reported at this time.</summary>
    private bool ObservesAllOf(Quantity quantity)
    {
        if (_actual is not CovarianceModel model || model.Estimable.Count == _variables.Count)
        {
            return true;
        }

        QuantityParts parts = model.PartsOf(quantity);
        return parts
            .Direct.Keys.Concat(parts.East.Keys)
            .Concat(parts.North.Keys)
            .All(name => _variables.Any(variable => variable.Name == name));
    }

    private static InputException Biased(Estimator estimator, Target target, string variable, double sum, double needed) =>
        new(
            FormattableString.Invariant(
                $"The weights of '{estimator.Name ?? PluginEntry.NameOf(estimator)}' for '{target.Name}' sum to {sum:G6} for '{variable}', not {needed:G6}. With no background the mean is unknown, so their error cannot be stated. Give a background, or use an estimator whose weights sum to one."
            )
        );

    private double BelowZero(Target target, double errorVariance, double variance)
    {
        if (!(errorVariance >= -1e-8 * variance))
        {
            throw new InputException(
                FormattableString.Invariant(
                    $"The error variance for '{target.Name}' came out as {errorVariance:G3}, so the correlation model is not positive definite there. Use a valid model; 'oav plugin check' tests one."
                )
            );
        }

        _warn(
            "Some error variances came out below zero by no more than rounding, as happens at a station that has no observation error. They are given as 0."
        );
        return 0;
    }

    private sealed record Job(Estimator Estimator, Assessment Result, Weights[] Weights, Func<int, bool>? KeepsWeights)
    {
        public bool Keeps(int index) => KeepsWeights?.Invoke(index) == true;
    }
}
