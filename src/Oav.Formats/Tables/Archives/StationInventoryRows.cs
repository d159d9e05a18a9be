using System.Text;

namespace Oav.Formats;

/// <summary>The fixed-width station lists of GHCN and DWD, as rows of station, lat, lon, elevation and name.</summary>
internal sealed class StationInventoryRows(LineReader lines, Func<string, string[]?> split, TableContext context) : IRowSource
{
    private bool _started;

    public static IRowSource? Recognise(List<byte[]> head, LineReader lines, TableContext context)
    {
        byte[] first = head.Find(line => line.Length > 0) ?? [];
        if (first.AsSpan().StartsWith("Stations_id von_datum bis_datum Stationshoehe geoBreite geoLaenge"u8))
        {
            return new StationInventoryRows(lines, SplitDwd, context);
        }

        if (first.Length < 37 || !IsGhcn(Encoding.UTF8.GetString(first)))
        {
            return null;
        }

        // ghcnd-stations.txt has a state in columns 39-40 and the name from 42; the monthly .inv has the name from 39.
        int name = head.TrueForAll(line => line.Length <= 40 || line[40] == ' ') ? 41 : 38;
        return new StationInventoryRows(
            lines,
            line =>
                IsGhcn(line)
                    ?
                    [
                        line[..11],
                        line[12..20],
                        line[21..30],
                        line[31..37],
                        line[Math.Min(name, line.Length)..Math.Min(name + 30, line.Length)],
                    ]
                    : null,
            context
        );
    }

    public bool Next(Row row)
    {
        if (!_started)
        {
            row.Start(0).AddAll(["station", "lat", "lon", "elevation", "name"]);
            return _started = true;
        }

        if (!lines.Next(out ReadOnlySpan<byte> line))
        {
            return false;
        }

        row.Start(lines.Number);
        if (line.ContainsAnyExcept("- \x1A"u8) && !line.StartsWith("Stations_id"u8))
        {
            row.AddAll(
                split(Encoding.UTF8.GetString(line))
                    ?? throw context.Fault(
                        lines.Number,
                        "the line does not have the columns of the station list that the file starts as. Mend it, or fetch the file again."
                    )
            );
        }

        return true;
    }

    private static bool IsGhcn(string line) =>
        line.Length >= 37
        && !line.AsSpan(0, 11).ContainsAny(" ,;")
        && (line[11], line[15], line[20], line[25], line[30], line[35]) == (' ', '.', ' ', '.', ' ', '.');

    /// <summary>The header of DWD's list does not line up with its rows. Six numbers come first, and then the name, up to a wide gap.</summary>
    private static string[]? SplitDwd(string line) =>
        line.Split(' ', 7, StringSplitOptions.RemoveEmptyEntries) is [var id, _, _, var height, var lat, var lon, var rest]
            ? [id, lat, lon, height, rest.TrimStart().Split("  ")[0]]
            : null;
}
