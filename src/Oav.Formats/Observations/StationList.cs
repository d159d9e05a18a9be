namespace Oav.Formats;

/// <summary>Stations by name, from tables of their positions.</summary>
internal sealed class StationList
{
    private readonly Dictionary<string, List<Station>> _byName = [];
    private readonly List<Table> _tables;
    private Dictionary<string, HashSet<string>>? _loose,
        _longNames;

    public StationList(List<Table> tables)
    {
        _tables = tables;
        Surface = (PositionColumns.Of(tables[0]) ?? throw PositionColumns.NotFound(tables[0])).Surface;
        tables.ForEach(Add);
    }

    public Surface Surface { get; }

    public string Path => _tables[0].Path;

    /// <summary>A column of error variances; NaN where the common one holds.</summary>
    public static double ErrorVariance(Table table, int row, int column) =>
        column < 0 ? double.NaN
        : table.Number(row, column) is not < 0 and var variance ? variance
        : throw table.Fault(row, column, "is a negative variance. Give zero or more, or leave the cell empty.");

    /// <summary>The station's position at a time: the last that it had moved to by then.</summary>
    public static Station At(List<Station> history, TimeStamp time) =>
        history.Count == 1 ? history[0] : history.FindLast(station => station.Since <= time.Start) ?? history[0];

    public bool Has(string name) => _byName.ContainsKey(name) || Candidates(name).Count > 0;

    /// <summary>A station's rows, in order of time; null if it is not listed.</summary>
    public List<Station>? Find(string name)
    {
        if (!_byName.TryGetValue(name, out List<Station>? rows))
        {
            HashSet<string> candidates = Candidates(name);
            rows =
                candidates.Count == 0 ? null
                : candidates.Count == 1 ? _byName[candidates.First()]
                : throw new InputException(
                    $"Station '{name}' could be any of {ReadingNotes.Some(candidates.Order(StringComparer.Ordinal))} in {Path}. Write its name in the reports as it stands there."
                );
        }

        if (rows is { Count: > 1 })
        {
            rows.Sort((a, b) => Nullable.Compare(a.Since, b.Since));
            for (int i = 1; i < rows.Count; i++)
            {
                if (rows[i].Since == rows[i - 1].Since && Difference(rows[i - 1], rows[i]) is { } difference)
                {
                    throw new InputException(
                        $"{rows[i].Where}: station '{rows[i].Name}' is also listed at {rows[i - 1].Where}, with another {difference}. Keep one of the rows."
                    );
                }
            }
        }

        return rows;
    }

    private static string? Difference(Station a, Station b) =>
        !a.Position.Equals(b.Position) ? $"position: {a.Position} and {b.Position}"
        : !a.ErrorVariance.Equals(b.ErrorVariance) ? "error variance"
        : a.Covariates.Keys.FirstOrDefault(name =>
            b.Covariates.TryGetValue(name, out double[]? other) && !a.Covariates[name][a.Row].Equals(other[b.Row]) && name == "elevation"
        );

    private static Dictionary<string, HashSet<string>> Index(IEnumerable<Station> stations, Func<Station, string> key) =>
        stations
            .GroupBy(station => StationNames.Loosen(key(station)))
            .ToDictionary(group => group.Key, group => group.Select(station => station.Name).ToHashSet());

    /// <summary>The stations that a name may stand for: by a looser spelling, or else by the list's column of long names.</summary>
    private HashSet<string> Candidates(string name)
    {
        IEnumerable<Station> all = _byName.Values.SelectMany(rows => rows);
        string key = StationNames.Loosen(name);
        if ((_loose ??= Index(all, station => station.Name)).TryGetValue(key, out HashSet<string>? found))
        {
            return found;
        }

        if (_longNames is null)
        {
            Dictionary<Table, int> columns = _tables.ToDictionary(table => table, table => table.Find("name"));
            _longNames = Index(all.Where(station => columns[station.Table] >= 0), station =>
                station.Table.Text(station.Row, columns[station.Table])
            );
        }

        return key == "" ? [] : _longNames.GetValueOrDefault(key) ?? [];
    }

    private void Add(Table table)
    {
        Position[] positions = (PositionColumns.Of(table, Surface) ?? throw PositionColumns.NotFound(table)).Read();
        int name = table.Require("station"),
            error = table.Find("error_variance"),
            since = table.Find("von_datum");
        TimeStamp[]? starts = since < 0 ? null : table.Times(since);
        Dictionary<string, double[]> covariates = table.Covariates(name, error, since, table.Find("bis_datum"));
        for (int row = 0; row < table.RowCount; row++)
        {
            var station = new Station(table.Text(row, name), positions[row], table, row)
            {
                ErrorVariance = ErrorVariance(table, row, error),
                Since = starts?[row].Start,
                Covariates = covariates,
            };
            (_byName.GetValueOrDefault(station.Name) ?? (_byName[station.Name] = [])).Add(station);
        }
    }
}
