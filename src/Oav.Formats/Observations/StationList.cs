namespace Oav.Formats;

/// <summary>Stations by name, from a table of their positions.</summary>
internal sealed class StationList
{
    private readonly Table _table;
    private readonly Position[] _positions;
    private readonly Dictionary<string, int> _rows = [];
    private readonly Dictionary<string, double[]> _covariates;
    private readonly int _error;

    public StationList(Table table)
    {
        _table = table;
        (Surface, _positions) = table.Positions() ?? throw new InputException($"{table.Path} has no positions. Add the columns lon and lat, or x and y.");
        int station = table.Require("station");
        _error = table.Find("error_variance");
        _covariates = table.Covariates(station, _error);
        for (int row = 0; row < table.RowCount; row++)
        {
            if (!_rows.TryAdd(table.Text(row, station), row))
            {
                throw table.Fault(row, station, "is listed twice. Keep one row for each station.");
            }
        }
    }

    public Surface Surface { get; }

    public static Site SiteAt(Table table, int row, string name, Position position, Dictionary<string, double[]> covariates) =>
        double.IsNaN(position.X + position.Y)
            ? throw table.Fault(row, Math.Max(0, table.Find("station")), "has no position. Fill in both coordinates, or remove the station.")
            : new Site(name, position) { Covariates = covariates.Where(pair => !double.IsNaN(pair.Value[row])).ToDictionary(pair => pair.Key, pair => pair.Value[row]) };

    public Site Require(string name, string reportsPath)
    {
        if (!_rows.TryGetValue(name, out int row))
        {
            throw new InputException($"Station '{name}' of {reportsPath} has no position: it is not in {_table.Path}. Add it there, or remove its reports.");
        }

        Site site = SiteAt(_table, row, name, _positions[row], _covariates);
        return _error >= 0 && _table.Number(row, _error) is var variance && !double.IsNaN(variance) ? site with { ErrorVariance = variance } : site;
    }
}
