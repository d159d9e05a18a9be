using System.Collections.Concurrent;
using System.Runtime.InteropServices;
using Oav.Host.Settings;

namespace Oav.Host.Data;

/// <summary>Compares each report of one variable with the median of its neighbours'. It needs no statistics.</summary>
/// <remarks>
/// Reports are compared as departures from their own station's median, which takes out the height of a mountain station,
/// and less what the covariates explain at that time.
/// A report is suspect if it misses by many times the station's usual miss, is unusual for the station, and is not borne out
/// by the neighbours that lean the same way. docs/validation.md gives the rules.
/// </remarks>
internal sealed class NeighborCheck
{
    private const int FewestNeighbors = 3;
    private const int FewestForNormal = 5;
    private const int FewestForSpread = 20;
    private const int NeighborsForSlope = 3;

    // In units of the station's spread about its normal. Short of that, it is the neighbours that are unusual.
    private const double UnusualDeparture = 3;

    // Beyond this no weather goes, and neighbours that agree have made the same slip.
    private const double ImpossibleDeparture = 25;

    // The same, for a departure that is as large beside the network's spread. A steady climate's rare events are not, but a flood may be.
    private const double ImpossibleAnywhere = 10;

    private readonly ObservationSet _observations;
    private readonly IReadOnlyList<string> _covariates;
    private readonly QualityControlOptions _options;
    private readonly RunContext _context;
    private readonly ReportingNeighbors _neighbors;
    private readonly Report[] _reports;
    private readonly int[] _firstOfTime;
    private readonly List<int>[] _bySite;
    private readonly ConcurrentDictionary<int, double> _spreadOfTime = new();
    private readonly bool _isSkewed;

    public NeighborCheck(
        ObservationSet observations,
        string variable,
        IReadOnlyList<string> covariates,
        QualityControlOptions options,
        RunContext context
    )
    {
        _covariates = covariates;
        (_observations, _options, _context, _firstOfTime) = (observations, options, context, new int[observations.Snapshots.Count + 1]);
        long all = observations.Snapshots.Sum(snapshot => (long)snapshot.Sites.Length);
        MemoryBudget.Require(all * 100.0, "Quality control", "Set \"qualityControl\": \"off\", or read fewer reports.");
        var bySite = new List<int>?[observations.Sites.Count];
        List<Report> reports = new((int)(all / observations.Variables.Count));
        foreach ((int time, Snapshot snapshot) in observations.Snapshots.Index())
        {
            for (int i = 0, month = snapshot.Time.Start.Month - 1; i < snapshot.Sites.Length; i++)
            {
                int site = snapshot.Sites.Span[i];
                if (observations.Sites[site].Variable == variable)
                {
                    (bySite[site] ??= []).Add(reports.Count);
                    reports.Add(
                        new Report
                        {
                            Time = time,
                            Site = site,
                            Month = (byte)month,
                            Value = snapshot.Values.Span[i],
                        }
                    );
                }
            }

            _firstOfTime[time + 1] = reports.Count;
        }

        (_reports, _bySite) = ([.. reports], [.. bySite.OfType<List<int>>()]);
        _neighbors = new ReportingNeighbors(observations, Array.ConvertAll(_bySite, record => _reports[record[0]].Site), options.Neighbors);
        _isSkewed = IsSkewed(_reports);
    }

    /// <summary>What a report's departure is measured from. Each report is judged by the first that its record allows.</summary>
    private enum Normal
    {
        OfMonth,
        OfStation,
        None,
    }

    /// <summary>Adds the suspects, by the indices of their time and site, and returns how many reports were checked.</summary>
    public long Run(Dictionary<(int Time, int Site), Suspect> suspects)
    {
        for (Normal normal = Normal.OfMonth; normal <= Normal.None && Array.Exists(_reports, report => !report.IsChecked); normal++)
        {
            _context.Workers.For(_bySite.Length, site => Depart(_bySite[site], normal));
            _context.Workers.For(_firstOfTime.Length - 1, Compare);

            // A short record says too little of its own spread, and borrows the network's.
            double usualMiss = Robust.Spread(Sample(_reports).Select(report => report.Miss));
            double usualDeparture = Robust.Spread(Sample(_reports).Select(report => report.Departure));
            _context.Workers.For(_bySite.Length, site => Judge(_bySite[site], normal, usualMiss, usualDeparture, suspects));
        }

        return _reports.Count(report => report.IsChecked);
    }

    /// <summary>Enough for a quantile, and spread over the sites and times without a period of its own.</summary>
    private static IEnumerable<Report> Sample(Report[] reports) =>
        reports.Length <= 20_000
            ? reports
            : Enumerable.Range(0, 20_000).Select(i => reports[(int)(i * 0.6180339887498949 % 1 * reports.Length)]);

    /// <summary>Whether the values are amounts like rain, whose scatter grows with their size. Their square roots are compared.</summary>
    private static bool IsSkewed(Report[] reports)
    {
        double[] values = [.. Sample(reports).Select(report => report.Value)];
        return values.Length > 0
            && (Robust.Quantile(values, 0.02), Robust.Median(values), Robust.Quantile(values, 0.98))
                is ( >= 0 and double low, double middle, double high)
            && high - middle > 1.5 * (middle - low)
            && low < middle / 2 + double.Epsilon;
    }

    private double Transform(double value) => _isSkewed ? Math.CopySign(Math.Sqrt(Math.Abs(value)), value) : value;

    private void Depart(List<int> record, Normal normal)
    {
        var groups = new List<double>?[12];
        foreach (int index in record)
        {
            (groups[normal == Normal.OfMonth ? _reports[index].Month : 0] ??= []).Add(Transform(_reports[index].Value));
        }

        double[] medians = Array.ConvertAll(groups, group => normal == Normal.None ? 0
            : group?.Count >= FewestForNormal ? Robust.Median(CollectionsMarshal.AsSpan(group))
            : double.NaN);
        foreach (int index in record)
        {
            ref Report report = ref _reports[index];
            (report.Departure, report.Miss) = (Transform(report.Value) - medians[normal == Normal.OfMonth ? report.Month : 0], double.NaN);
        }
    }

    private void Compare(int time)
    {
        Dictionary<int, double> departures = new(_firstOfTime[time + 1] - _firstOfTime[time]);
        Span<Report> reports = _reports.AsSpan(_firstOfTime[time].._firstOfTime[time + 1]);
        foreach (ref Report report in reports)
        {
            if (!double.IsNaN(report.Departure))
            {
                departures[report.Site] = report.Departure;
            }
        }

        Func<int, int[], int> find = _neighbors.Among([.. departures.Keys], departures.ContainsKey);
        var sites = new int[_options.Neighbors];
        RemoveCovariates(_observations.Snapshots[time], departures, find);
        Span<double> buffer = stackalloc double[sites.Length];
        foreach (ref Report report in departures.Count > FewestNeighbors ? reports : [])
        {
            if (double.IsNaN(report.Departure))
            {
                continue;
            }

            report.Residual = departures[report.Site];
            Span<double> others = buffer[..find(report.Site, sites)];
            for (int i = 0; i < others.Length; i++)
            {
                others[i] = departures[sites[i]];
            }

            // A station at the same place may be a copy of this one, so it cannot vouch for it alone.
            double nearest = others[_observations.Sites[sites[0]].Position == _observations.Sites[report.Site].Position ? 1 : 0],
                median = Robust.Median(others);
            report.Miss = report.Residual - median;
            double second = report.Miss > 0 ? others[^2] : others[1];
            report.IsShared = Math.Max((nearest - median) / report.Miss, (second - median) / report.Miss) >= 0.5;
            foreach (ref double other in others)
            {
                other = Math.Abs(other - median);
            }

            report.Scatter = Robust.Median(others) / Robust.MedianSize;
        }
    }

    private void RemoveCovariates(Snapshot time, Dictionary<int, double> departures, Func<int, int[], int> find)
    {
        if (_covariates.Count == 0 || departures.Count <= FewestNeighbors)
        {
            return;
        }

        int[] sites = [.. departures.Keys];
        var neighbors = new int[_options.Neighbors];
        List<(int, int)> pairs = [];
        for (int i = 0; i < sites.Length; i++)
        {
            int count = Math.Min(NeighborsForSlope, find(sites[i], neighbors));
            pairs.AddRange(neighbors.Take(count).Select(other => (i, Array.BinarySearch(sites, other))));
        }

        double Read(string name, int site) =>
            time.Columns.TryGetValue(name, out ReadOnlyMemory<double> column) && !_observations.Sites[site].Covariates.ContainsKey(name)
                ? column.Span[time.Sites.Span.BinarySearch(site)]
                : _observations.Sites[site].Covariates.GetValueOrDefault(name, double.NaN);
        double[] values = [.. departures.Values];
        CovariateSlopes.Remove(values, [.. _covariates.Select(name => Array.ConvertAll(sites, site => Read(name, site)))], pairs);
        for (int i = 0; i < sites.Length; i++)
        {
            departures[sites[i]] = values[i];
        }
    }

    private void Judge(
        List<int> record,
        Normal normal,
        double networkMiss,
        double networkDeparture,
        Dictionary<(int, int), Suspect> suspects
    )
    {
        List<int> compared = record.FindAll(index => !double.IsNaN(_reports[index].Miss));
        Dictionary<int, double> spreads = [];
        double UsualMiss(int month) =>
            spreads.TryGetValue(month, out double known)
                ? known
                : spreads[month] =
                    compared.FindAll(index => month < 0 || (_reports[index].Month - month + 13) % 12 <= 2) is var season
                    && (month < 0 || season.Count >= FewestForSpread / 2)
                        ? Robust.Spread(season.Select(index => _reports[index].Miss))
                        : 0;

        double? spread = null;
        double Unusualness(Report report) =>
            Math.Abs(report.Departure)
            / (
                spread ??=
                    record.Count < FewestForSpread
                        ? networkDeparture
                        : Math.Max(networkDeparture / 4, Robust.Spread(record.Select(index => _reports[index].Departure)))
            );

        foreach (int index in compared)
        {
            ref Report report = ref _reports[index];
            (bool judged, report.IsChecked) = (report.IsChecked, true);
            double usual = compared.Count < FewestForSpread || normal == Normal.None ? networkMiss : networkMiss / 2;
            bool Misses(Report report) => usual > 0 && Math.Abs(report.Miss) > _options.Threshold * usual;
            if (judged || !Misses(report))
            {
                continue;
            }

            // With no record a mountain cannot be told from a slip, so the miss must be large even beside the spread of the whole network.
            usual = Math.Max(usual, normal == Normal.None ? SpreadAt(report.Time) : Math.Max(UsualMiss(-1), UsualMiss(report.Month)));
            bool impossible =
                normal == Normal.OfMonth
                && (
                    Unusualness(report) > ImpossibleDeparture
                    || (!_isSkewed && Math.Min(Unusualness(report), Math.Abs(report.Departure) / networkDeparture) > ImpossibleAnywhere)
                );
            usual = impossible ? usual : Math.Max(usual, report.Scatter);
            if (
                Misses(report) && (impossible || (!report.IsShared && (normal != Normal.OfMonth || Unusualness(report) > UnusualDeparture)))
            )
            {
                Record(report, usual, suspects);
            }
        }
    }

    /// <summary>The spread of all the values of one time, less what the covariates explain.</summary>
    private double SpreadAt(int time) => _spreadOfTime.GetOrAdd(time, _ =>
        {
            double[] values = [.. _reports[_firstOfTime[time].._firstOfTime[time + 1]].Select(report => report.Residual)];
            double median = Robust.Median(values);
            return Robust.Spread(values.Select(value => value - median));
        });

    private void Record(Report report, double usual, Dictionary<(int, int), Suspect> suspects)
    {
        double expected = Transform(report.Value) - report.Miss;
        lock (suspects)
        {
            suspects[(report.Time, report.Site)] = new Suspect
            {
                Site = _observations.Sites[report.Site],
                Time = _observations.Snapshots[report.Time].Time,
                Value = report.Value,
                Expected = _isSkewed ? Math.Pow(Math.Max(0, expected), 2) : expected,
                Score = report.Miss / usual,
            };
        }
    }

    private struct Report
    {
        public int Time;
        public int Site;
        public double Value;

        /// <summary>From the station's normal; NaN if it has none.</summary>
        public double Departure;

        /// <summary>The departure less what the covariates explain.</summary>
        public double Residual;

        /// <summary>The residual less the median of the neighbours'; NaN if there are too few.</summary>
        public double Miss;

        /// <summary>The spread of the neighbours' departures.</summary>
        public double Scatter;
        public byte Month;

        /// <summary>Whether the nearest neighbour, or any two, go at least half as far the same way.</summary>
        public bool IsShared;
        public bool IsChecked;
    }
}
