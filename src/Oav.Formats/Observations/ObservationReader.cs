namespace Oav.Formats;

/// <summary>Turns long and wide tables into observations.</summary>
internal static class ObservationReader
{
    public static ObservationSet Read(ObservationSource source, Action<string> warn)
    {
        if (source.File.Count != 1)
        {
            throw new InputException("Give the table of reports as 'file'.");
        }

        Table table = Table.Read(source.File[0].Path, warn);
        StationList? stations = source.Stations is null ? null : new StationList(Table.Read(source.Stations.Path, warn));
        var own = table.Positions();
        Surface surface = own?.Surface ?? stations?.Surface
            ?? throw new InputException($"{table.Path} has no positions. Add the columns lon and lat, or x and y, or give a 'stations' table that has them.");
        var reports = new ReportCollector();
        int time = table.Find("time");
        TimeStamp[] times = time < 0 ? new TimeStamp[table.RowCount] : table.Times(time);
        if (own is null && time >= 0 && table.Find("station") < 0)
        {
            ReadWide(table, time, times, stations!, reports);
        }
        else
        {
            ReadLong(table, source.Value, source.Variables, times, own?.Positions, stations, reports);
        }

        return reports.Finish(surface, source.Unit ?? "");
    }

    private static void ReadWide(Table table, int time, TimeStamp[] times, StationList stations, ReportCollector reports)
    {
        int[] sites = [.. table.Columns.Select((name, column) => column == time ? -1 : reports.SiteIndex(stations.Require(name, table.Path)))];
        for (int row = 0; row < table.RowCount; row++)
        {
            ReportCollector.Moment moment = reports.At(times[row]);
            for (int column = 0; column < sites.Length; column++)
            {
                if (column != time && !moment.Add(sites[column], table.Number(row, column)))
                {
                    throw table.Fault(row, column, "is a second report from that station at that time. Keep one.");
                }
            }
        }
    }

    private static void ReadLong(Table table, string? value, IReadOnlyList<string>? variables, TimeStamp[] times, Position[]? positions, StationList? stations, ReportCollector reports)
    {
        variables ??= [Site.DefaultVariable];
        int[] columns = value is null ? [.. variables.Select(table.Require)] : [table.Require(value)];
        int station = positions is null ? table.Require("station") : table.Find("station"), error = table.Find("error_variance");
        Dictionary<string, double[]> covariates = table.Covariates([.. columns, station, error, table.Find("time")]);
        for (int row = 0; row < table.RowCount; row++)
        {
            string name = station >= 0 ? table.Text(row, station) : positions![row].ToString();
            Site site = positions is null ? stations!.Require(name, table.Path) : StationList.SiteAt(table, row, name, positions[row], covariates);
            site = error >= 0 && table.Number(row, error) is var variance && !double.IsNaN(variance) ? site with { ErrorVariance = variance } : site;
            for (int i = 0; i < columns.Length; i++)
            {
                if (!reports.At(times[row]).Add(reports.SiteIndex(site with { Variable = variables[i] }), table.Number(row, columns[i])))
                {
                    throw table.Fault(row, columns[i], $"is a second report from station '{name}' at that time. Keep one.");
                }
            }
        }
    }
}
