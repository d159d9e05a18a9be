namespace Oav.Formats;

/// <summary>Gathers reports in any order into sites and snapshots.</summary>
internal sealed class ReportCollector
{
    private readonly List<Site> _sites = [];
    private readonly Dictionary<(string, Position, string, double?), int> _indices = [];
    private readonly Dictionary<TimeStamp, Moment> _moments = [];

    public int SiteIndex(Site site)
    {
        if (_indices.TryAdd((site.Station, site.Position, site.Variable, site.ErrorVariance), _sites.Count))
        {
            _sites.Add(site);
        }

        return _indices[(site.Station, site.Position, site.Variable, site.ErrorVariance)];
    }

    public Moment At(TimeStamp time) => _moments.TryGetValue(time, out Moment? moment) ? moment : _moments[time] = new Moment();

    public ObservationSet Finish(Surface surface, string unit) => new(surface, _sites, _moments.Select(pair => pair.Value.ToSnapshot(pair.Key))) { Unit = unit };

    /// <summary>The reports of one time.</summary>
    internal sealed class Moment
    {
        private readonly List<int> _sites = [];
        private readonly List<double> _values = [];

        /// <summary>Adds a report unless it is NaN. False if the site has one already.</summary>
        public bool Add(int site, double value)
        {
            int place = double.IsNaN(value) || _sites.Count == 0 || site > _sites[^1] ? ~_sites.Count : _sites.BinarySearch(site);
            if (place < 0 && !double.IsNaN(value))
            {
                _sites.Insert(~place, site);
                _values.Insert(~place, value);
            }

            return place < 0;
        }

        public Snapshot ToSnapshot(TimeStamp time) => new(time, _sites.ToArray(), _values.ToArray());
    }
}
