using System.Globalization;

namespace Oav.Formats;

/// <summary>A station's file of GHCN-Monthly v4 precipitation: CSV with no header, in tenths of a millimetre, and with −1 for a trace.</summary>
internal sealed class GhcnPrecipitationRows(LineReader lines, TableContext context) : IRowSource
{
    /// <summary>The cells after the name: latitude, longitude, elevation, month, value, three flags and the source's index.</summary>
    private const int AfterName = 9;

    private readonly Row _cells = new();
    private bool _started;

    public static IRowSource? Recognise(List<byte[]> head, LineReader lines, TableContext context) =>
        head is [{ Length: 109 } line, ..]
        && Array.TrueForAll([11, 52, 62, 73, 82, 89, 96, 98, 100, 102], place => line[place] == ',')
        && NumberText.IsDigits(line.AsSpan(83, 6))
            ? new GhcnPrecipitationRows(lines, context)
            : null;

    public bool Next(Row row)
    {
        if (!_started)
        {
            context.NumbersAreReal = true;
            row.Start(0).AddAll(["station", "lat", "lon", "elevation", "time", "element", "value", "unit"]);
            return _started = true;
        }

        if (!lines.Next(out ReadOnlySpan<byte> line))
        {
            return false;
        }

        row.Start(lines.Number);
        DelimitedRows.SplitAlone(line, (byte)',', _cells.Start(0));
        if (_cells.Text.IsEmpty)
        {
            return true;
        }

        int first = _cells.Count - AfterName;
        if (first < 2 || !int.TryParse(_cells[first + 4], NumberStyles.Integer, CultureInfo.InvariantCulture, out int tenths))
        {
            throw context.Fault(
                lines.Number,
                "the line does not have the eleven cells of GHCN-Monthly precipitation, with a whole number in the seventh. Fetch the file again."
            );
        }

        bool failed = !_cells[first + 6].IsEmpty || tenths < -1;
        if (failed)
        {
            context.Note("value(s) that failed GHCN's quality checks are left out.", 1);
        }

        row.Add(_cells[0])
            .Add(_cells[first])
            .Add(_cells[first + 1])
            .Add(_cells[first + 2].StartsWith("-999"u8) ? [] : _cells[first + 2])
            .Add(_cells[first + 3]);
        row.Add("PRCP").Add(failed ? "" : (Math.Max(tenths, 0) / 10.0).ToString(CultureInfo.InvariantCulture)).Add("mm");
        return true;
    }
}
