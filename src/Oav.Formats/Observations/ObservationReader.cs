namespace Oav.Formats;

/// <summary>Turns the tables of one data set into observations, one file at a time.</summary>
internal sealed class ObservationReader(ObservationSource source, ReadingNotes notes)
{
    private readonly ReportCollector _reports = new(source.Variables ?? [Site.DefaultVariable], source, notes);
    private readonly ValueSearch _values = new(source);
    private readonly HashSet<string> _foundColumns = [];
    private (Surface Surface, string Path)? _surface;

    public static ObservationSet Read(ObservationSource source, Action<string> warn)
    {
        if (source.File.Count == 0)
        {
            throw new InputException("Give the table of reports as 'file'.");
        }

        if (
            source.Variables is { } variables
            && (source.Value is not null || variables.Count == 0 || variables.Distinct().Count() < variables.Count)
        )
        {
            throw new InputException("Give either 'value', for one variable, or 'variables', with each name once.");
        }

        if (source.Trace is { } trace && !(double.IsFinite(trace) && trace >= 0))
        {
            throw new InputException(FormattableString.Invariant($"{source.Format.Names.Name("trace")} is {trace}. Give zero or more."));
        }

        if (source.RoundMinutes is { } minutes and not 0 && (minutes < 0 || ReportRounds.MinutesInDay % minutes != 0))
        {
            throw new InputException(
                FormattableString.Invariant($"{source.Format.Names.Name("roundMinutes")} is {minutes}, which does not divide a day. ")
                    + "Give a step such as 10 or 60, or 0 to keep the times."
            );
        }

        var notes = new ReadingNotes(warn, deferred: true);
        ObservationSet observations = new ObservationReader(source, notes).Read();
        notes.Flush();
        return observations;
    }

    private ObservationSet Read()
    {
        List<string> stationFiles = source.Stations is null ? [] : InputFiles.Expand([source.Stations]),
            files = InputFiles.Expand(source.File);
        StationList? stations = stationFiles.Count == 0 ? null : new StationList(stationFiles.ConvertAll(ReadStations));

        // A pattern may match the list of stations too.
        files.RemoveAll(file => files.Count > 1 && stationFiles.Exists(other => Path.GetFullPath(other) == Path.GetFullPath(file)));
        IReadOnlyList<string>? elements = source.Variables ?? (source.Value is null or Site.DefaultVariable ? null : [source.Value]);
        (string? whyEmpty, Table? last) = (null, null);
        List<string>? unmatched = null;
        foreach (string file in files)
        {
            var context = new TableContext(file, source.Format, notes) { Elements = elements, LocalDates = source.LocalDates };
            Table table = last = TableFile.Read(context);
            _foundColumns.UnionWith(table.Header.FoundColumns);
            unmatched = unmatched?.FindAll(table.Unmatched.Contains) ?? table.Unmatched;
            if (file == files[^1])
            {
                unmatched.ForEach(condition => notes.Add(files.Count == 1 ? file : "The observations", $"no row has {condition}."));
                Header.RequireNamedColumns(source.Format, _foundColumns, table);
            }

            if (table.WhyEmpty is not null && table.Context.OtherElements.Count == 0)
            {
                whyEmpty ??= table.WhyEmpty;
                table.Context.Note("there are no rows to read here.");
            }
            else
            {
                Add(table, stations ?? (table.Context.Stations is { } own ? new StationList([own]) : null));
            }
        }

        _values.RequireAll();
        return _reports.Finish(_surface?.Surface ?? throw new InputException(whyEmpty ?? $"{last?.Path} has no reports."), source.Unit);
    }

    private Table ReadStations(string path)
    {
        (TableFormat own, TableFormat shared) = (source.StationsFormat ?? new TableFormat(), source.Format);
        TableFormat format = own with
        {
            Columns = own.Columns ?? shared.Columns,
            Encoding = own.Encoding ?? shared.Encoding,
            Names = shared.Names with { Table = "stations" },
        };
        Table table = Table.Read(new TableContext(path, format, notes));
        table.Unmatched.ForEach(condition => table.Context.Note($"no row has {condition}."));
        if (own.Columns is null)
        {
            _foundColumns.UnionWith(table.Header.FoundColumns);
        }
        else
        {
            Header.RequireNamedColumns(format, table.Header.FoundColumns, table);
        }

        return table;
    }

    private void Add(Table table, StationList? stations)
    {
        _reports.StartFile(table);
        var locator = new StationLocator(table, stations, source.SkipUnplaced);
        Surface surface;
        if (stations is not null && WideTable.Recognise(table, stations, source) is { } wide)
        {
            surface = stations.Surface;
            wide.Read(locator, _reports, source);
        }
        else
        {
            var rows = new LongTable(table, stations, locator, _reports);
            surface = rows.Surface;
            rows.Read(_values, source);
        }

        locator.Finish();
        _reports.TimeTraits |= table.Context.TimeTraits;
        (Surface first, string path) = _surface ??= (surface, table.Path);
        if (first != surface)
        {
            throw new InputException(
                $"Of {path} and {table.Path}, one has lon and lat and the other x and y. Give all the positions in one system."
            );
        }
    }
}
