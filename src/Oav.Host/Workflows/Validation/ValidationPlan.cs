using Oav.Host.Solving;

namespace Oav.Host.Workflows;

/// <summary>Which stations are left out together, and which reports are predicted where all would take too long.</summary>
/// <remarks>The sample follows from a count of operations, not from a clock, so it is the same on every machine.</remarks>
internal sealed class ValidationPlan
{
    /// <summary>In a network too large to factorise again and again, a station is predicted from so many of the nearest reports.</summary>
    public const int LocalSize = 200;

    private const int LargestWholeNetwork = 4096;
    private const int FewestNetworks = 12;
    private const int FewestStations = 25;

    // The costs below are roughly nanoseconds of one core.
    private const double Budget = 3e10;

    private readonly IReadOnlyList<Estimator> _estimators;
    private readonly int _variables;
    private readonly CrossValidationOptions _options;
    private readonly int[] _folds;

    public ValidationPlan(Networks networks, ObservationSet deviations, IReadOnlyList<Estimator> estimators, CrossValidationOptions options)
    {
        _estimators = estimators;
        _variables = deviations.Variables.Count;
        _options = options;
        IReadOnlyList<Site> sites = deviations.Sites;
        IReadOnlyList<Snapshot> times = deviations.Snapshots;
        var random = new Random(options.Seed);

        // The names are sorted first, so that the order of the file does not matter.
        string[] stations =
        [
            .. times
                .SelectMany(time => time.Sites.ToArray())
                .Distinct()
                .Select(site => sites[site].Station)
                .Distinct()
                .Order(StringComparer.Ordinal),
        ];
        if (stations.Length < (Folds ?? 2))
        {
            throw new InputException(
                Folds is null
                    ? "Cross-validation needs two stations, and only one reports. Give more stations."
                    : $"There are {Folds} folds but only {stations.Length} stations. Give fewer folds, or none to leave out one station at a time."
            );
        }

        random.Shuffle(stations);
        Dictionary<string, int> places = stations.Index().ToDictionary(station => station.Item, station => station.Index);
        _folds = [.. sites.Select(site => places.GetValueOrDefault(site.Station) % (Folds ?? int.MaxValue))];
        Trial[] all =
        [
            .. networks
                .Group(times)
                .Select(group => Array.ConvertAll(group, time => times[time]))
                .Where(group => !group[0].Sites.IsEmpty)
                .Select(group => new Trial(
                    group,
                    networks,
                    [
                        .. Enumerable
                            .Range(0, group[0].Sites.Length)
                            .GroupBy(site => sites[group[0].Sites.Span[site]].Station)
                            .Select(station => station.ToArray()),
                    ]
                )),
        ];
        Trials = options.Exhaustive ? all : Sample(all, random);
        (Reports, Chosen) = (Count(all), Count(Trials));
    }

    public int? Folds => _options.Folds;

    public Trial[] Trials { get; }

    /// <summary>How many reports there are in the period.</summary>
    public long Reports { get; }

    /// <summary>How many of them are to be predicted.</summary>
    public long Chosen { get; }

    /// <summary>Sites with the same number are left out together.</summary>
    public int FoldOf(int member) => _folds[member];

    public bool IsLocal(Trial trial) => !_options.Exhaustive && trial.Members.Length > LargestWholeNetwork;

    private static long Count(Trial[] trials) =>
        trials.Sum(trial => (long)trial.Times.Length * trial.Stations.Sum(station => station.Length));

    private static T[] Draw<T>(T[] items, double count, Random random)
    {
        int[] order = [.. Enumerable.Range(0, items.Length)];
        random.Shuffle(order);
        return [.. order.Take((int)Math.Min(count, items.Length)).Order().Select(index => items[index])];
    }

    /// <summary>Whole networks are dropped first, since the stations of one share its factorisation.</summary>
    private Trial[] Sample(Trial[] trials, Random random)
    {
        Trial largest = trials.MaxBy(trial => trial.Members.Length)!;
        (bool IsWhole, double Support)[] habits = [.. _estimators.Select(estimator => Probe(estimator, largest))];
        double Share() => Budget / trials.Sum(trial => Cost(trial, habits));
        trials = Draw(trials, Math.Max(FewestNetworks, Share() * trials.Length), random);
        double share = Share();
        return share > 0.8
            ? trials
            : Array.ConvertAll(trials, trial =>
                trial with
                {
                    Stations = Draw(trial.Stations, Math.Max(FewestStations, share * trial.Stations.Length), random),
                }
            );
    }

    /// <summary>Whether an estimator leaves the host to solve for the whole network, and how many sites it gives weight to.</summary>
    private (bool IsWhole, double Support) Probe(Estimator estimator, Trial trial)
    {
        using HostNetwork network = trial.Open(
            IsLocal(trial) ? [.. trial.ByDistance(Enumerable.Range(0, trial.Members.Length), 0).Take(LocalSize).Order()] : null
        );

        // Off the station, where a rule of distance would give that one all the weight.
        Target target = trial.TargetAt(0) with
        {
            Region = new PointRegion(
                Numerics.RegionGeometry.Center([.. network.Sites.Take(3).Select(site => site.Position)], network.Surface)
            ),
        };
        return PluginException.Guard(estimator, () =>
            estimator.Prepare(network)(target) is var weights && weights is OptimalWeights optimal
                ? (optimal.Support == network.Everywhere, optimal.Support.Length)
                : (false, weights.Sites.Count)
        );
    }

    private double Cost(Trial trial, (bool IsWhole, double Support)[] habits)
    {
        bool local = IsLocal(trial);
        double stations = trial.Stations.Length,
            size = local ? LocalSize : trial.Members.Length,
            perStation = trial.Members.Length / stations;
        double nearest = _options.Nearest.DefaultIfEmpty().Max() * Math.Min(perStation, _variables);
        double cost = stations * (20 * nearest * nearest + nearest * nearest * nearest / 3);
        foreach ((bool whole, double most) in habits)
        {
            double support = Math.Min(most, size),
                factorisation = support * support * (2 + support / 100),
                preparation = (300 + 2.0 * trial.Times.Length) * size;
            cost +=
                local ? stations * (3e5 + preparation + factorisation)
                : Folds is { } folds ? folds * (preparation + factorisation) + stations * (20 * size + support * support / 10)
                : whole && Predictor.AllowsClosedForm(trial) ? factorisation + stations * size * size / 40
                : stations * (preparation + factorisation);
        }

        return cost;
    }
}
