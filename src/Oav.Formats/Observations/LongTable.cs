namespace Oav.Formats;

/// <summary>A table with a row for each station and time, or with a row for each station and the times across the header.</summary>
internal sealed class LongTable
{
    private readonly Table _table;
    private readonly StationLocator _locator;
    private readonly ReportCollector _reports;
    private readonly PositionColumns? _positionColumns;
    private readonly TimeColumns? _timeColumns;
    private readonly DistinctRows? _places;

    /// <summary>One for each group of <see cref="_places"/>.</summary>
    private readonly Position[] _positions;
    private readonly int _station,
        _error;
    private readonly int[] _taken;
    private readonly bool _hasList;
    private StationLocator.Match? _match;
    private int _matchedRow;
    private (SiteKey? Key, int Site) _last;

    public LongTable(Table table, StationList? stations, StationLocator locator, ReportCollector reports)
    {
        (_table, _locator, _reports, _hasList) = (table, locator, reports, stations is not null);
        _positionColumns = stations is null ? PositionColumns.Of(table) : PositionColumns.Of(table, stations.Surface);
        Surface = stations?.Surface
            ?? _positionColumns?.Surface
            ?? throw PositionColumns.NotFound(
                table,
                $"Set {table.Context.Names.Name("stations")} to a table that has them. If they are here under other names, "
            );
        (_station, _error, _timeColumns) = (table.Find("station"), table.Find("error_variance"), TimeColumns.Of(table));
        if (_station < 0 && _positionColumns is null)
        {
            _match = stations!.Has(StationOfFile(table))
                ? locator.Find(StationOfFile(table))
                : locator.Find(table.Text(0, table.Require("station")));
        }

        _places = _positionColumns?.Group();
        _positions = _positionColumns?.Read(_places!.Firsts) ?? [];
        _taken = [_station, _error, .. _timeColumns?.All ?? [], .. PositionColumns.AllIn(table)];
    }

    public Surface Surface { get; }

    /// <summary>A file of one station's reports may be named after it.</summary>
    public static string StationOfFile(Table table) => Path.GetFileName(table.Path).Split('.')[0];

    public void Read(ValueSearch search, ObservationSource source)
    {
        search.RequireOneElement(_table);
        if (source.Value is null && source.Variables is null && HeaderTimes.Of(_table, _timeColumns is not null, _taken) is { } across)
        {
            ReadAcross(across, source);
            return;
        }

        ValueColumn?[] values = search.Find(_table, _taken);
        if (Array.TrueForAll(values, value => value is null))
        {
            return;
        }

        for (int column = 0; _timeColumns is null && column < _table.Columns.Count; column++)
        {
            if (TimeColumns.HoldsDates(_table, column))
            {
                _table.Context.Note(
                    $"all reports are taken as of one time. If column '{_table.Columns[column]}' gives their times, "
                        + $"set {_table.Context.Names.Pairs("columns", _table.Columns[column], "time")}."
                );
            }
        }

        int[] errors = ErrorColumns(source.Variables, values);
        int unit = _table.Find("unit");
        Dictionary<string, double[]> others = _table.Covariates([
            .. _taken,
            .. errors,
            .. IsdExport.PackedColumns(_table),
            .. values.SelectMany(value => new[] { value?.Column ?? -1, value?.Partner ?? -1 }),
        ]);
        (int[] otherIds, double[][] otherValues) = ([.. others.Keys.Select(_reports.ColumnOf)], [.. others.Values]);
        var timeRows = new DistinctRows(_table, _timeColumns?.All ?? []);
        TimeStamp[] times = _timeColumns?.Read(timeRows.Firsts) ?? [default];
        Reserve(timeRows, times, values.Count(column => column is { Covers: null }));
        for (int variable = 0; variable < values.Length; variable++)
        {
            if (values[variable] is not { } column)
            {
                continue;
            }

            _reports.SetUnit(variable, column.Unit);
            for (int row = 0, unitRow = -1; row < _table.RowCount; row++)
            {
                if (column.Covers?.Invoke(row) == false)
                {
                    continue;
                }

                double value = column.Read(row);
                if (Add(row, times[timeRows.GroupOf(row)], variable, errors[variable], value) is not { } moment)
                {
                    continue;
                }

                for (int i = 0; i < otherIds.Length; i++)
                {
                    moment.SetColumn(otherIds[i], otherValues[i][row]);
                }

                if (
                    unit >= 0
                    && !column.IsConverted
                    && (values.Length == 1 || column.Covers is not null)
                    && (unitRow < 0 || !_table.Cell(row, unit).SequenceEqual(_table.Cell(unitRow, unit)))
                )
                {
                    _reports.SetUnit(variable, _table.Text(unitRow = row, unit));
                }
            }
        }
    }

    /// <summary>Makes room for the variables that every row may give. Growing by steps would take up to twice the memory.</summary>
    private void Reserve(DistinctRows rows, TimeStamp[] times, int variables)
    {
        _reports.RequireRoom((long)variables * _table.RowCount);
        for (int group = 0; variables > 0 && group < rows.Sizes.Count; group++)
        {
            _reports.At(times[group]).Reserve(variables * rows.Sizes[group]);
        }
    }

    /// <summary>Each variable's own column, such as h_error_variance, or else the common one.</summary>
    private int[] ErrorColumns(IReadOnlyList<string>? variables, ValueColumn?[] values)
    {
        int[] errors = variables is null
            ? [_error]
            :
            [
                .. variables.Select(name =>
                    Math.Max(_table.Find($"{name}_error_variance"), _table.Find($"error_variance_{name}")) is >= 0 and int own
                        ? own
                        : _error
                ),
            ];
        if (_error >= 0 && errors.Count(column => column == _error) > 1 && values[0]?.Covers is null)
        {
            _table.Context.Note(
                $"'{_table.Columns[_error]}' is used for several variables. If their units differ, give each its own column, as in {variables![0]}_error_variance."
            );
        }

        return errors;
    }

    private void ReadAcross(HeaderTimes across, ObservationSource source)
    {
        var numbers = new ValueReader(_table, across.Columns, source);
        TimeStamp[]? years = _timeColumns?.Read();
        Dictionary<string, double[]> others = _table.Covariates([.. _taken, .. across.Columns]);
        int unit = _table.Find("unit");
        _reports.SetUnits(across.Columns);
        for (int row = 0; row < _table.RowCount; row++)
        {
            _reports.SetUnit(0, unit < 0 ? "" : _table.Text(row, unit));
            for (int i = 0; i < across.Columns.Length; i++)
            {
                if (Add(row, across.At(i, years?[row], row), 0, _error, numbers.Read(row, across.Columns[i])) is { } moment)
                {
                    foreach ((string name, double[] values) in others)
                    {
                        moment.SetColumn(_reports.ColumnOf(name), values[row]);
                    }
                }
            }
        }
    }

    /// <summary>Adds a report, and gives the reports of its time; null if it has no value or no position.</summary>
    private Moment? Add(int row, TimeStamp time, int variable, int error, double value)
    {
        Moment moment = _reports.At(time);
        if (_station >= 0 && (_match is null || !_table.Cell(row, _station).SequenceEqual(_table.Cell(_matchedRow, _station))))
        {
            (_match, _matchedRow) = (_table.Cell(row, _station).IsEmpty ? null : _locator.Find(_table.Text(row, _station)), row);
        }

        Station? listed = _match?.Rows is { } history ? StationList.At(history, time) : null;
        Position position = _places is null ? new Position(double.NaN, double.NaN) : _positions[_places.GroupOf(row)];
        if (double.IsNaN(position.X + position.Y) && listed is not null)
        {
            position = listed.Position;
        }

        if (double.IsNaN(position.X + position.Y))
        {
            if (!double.IsNaN(value))
            {
                int column =
                    _station >= 0 && (_match is not null || _hasList) ? _station
                    : _positionColumns is null ? 0
                    : double.IsNaN(position.X) ? _positionColumns.X
                    : _positionColumns.Y;
                _locator.Unplaced(
                    row,
                    column,
                    _match is null ? null
                        : _station < 0 ? _match.Name
                        : _table.Text(row, _station),
                    listed
                );
            }

            return null;
        }

        double variance =
            StationList.ErrorVariance(_table, row, error) is var own && !double.IsNaN(own) ? own : listed?.ErrorVariance ?? double.NaN;
        if (
            _last.Key is not { } key
            || key.Position != position
            || key.Station != _match?.Name
            || key.Variable != variable
            || !key.ErrorVariance.Equals(variance)
        )
        {
            key = new SiteKey(_match?.Name, position, variable, variance);
            _last = (key, _reports.SiteOf(key, listed));
        }

        return double.IsNaN(value) ? null : moment.Add(_last.Site, value, _reports.Origin(row));
    }
}
