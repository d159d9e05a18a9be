using System.Globalization;
using System.Text;

namespace Oav.Formats;

/// <summary>GHCN-Daily (.dly, or CSV by year or station) and GHCN-Monthly v4 (.dat), as rows of station, time, element, value and unit.</summary>
/// <remarks>Values are brought to whole units, and those that failed a quality check are left empty.</remarks>
internal sealed class GhcnRows(LineReader lines, GhcnRows.Layout layout, TableContext context) : IRowSource
{
    private const int IdLength = 11,
        FieldLength = 8,
        ValueLength = 5,
        QualityFlag = 6,
        Gap = -9999;

    private readonly Row _cells = new();
    private byte[] _line = [];
    private string _element = "";
    private int _field,
        _fields;
    private long _gaps,
        _flagged;
    private bool _started;

    internal enum Layout
    {
        Daily,
        Monthly,
        Csv,
    }

    /// <summary>Where the element's name starts: after the year, and in the daily files the month.</summary>
    private int ElementStart => layout == Layout.Daily ? 17 : 15;

    public static IRowSource? Recognise(List<byte[]> head, LineReader lines, TableContext context)
    {
        ReadOnlySpan<byte> line = head.Find(line =>
            line.Length > 0 && !line.AsSpan().StartsWith("ID,DATE,ELEMENT,DATA_VALUE,M_FLAG,Q_FLAG"u8)
        );
        if (line.Length < 28 || !IsCode(line[..IdLength]))
        {
            return null;
        }

        Layout? layout =
            line[IdLength] == ','
                ? NumberText.IsDigits(line[12..20]) && line[20] == ',' && IsElement(line[21..25]) && line.Count((byte)',') == 7
                    ? Layout.Csv
                    : null
                : NumberText.IsDigits(line[IdLength..17]) && IsElement(line[17..21]) && !line.Contains((byte)',')
                    ? Layout.Daily
                    : NumberText.IsDigits(line[IdLength..15]) && line[15] == 'T' && IsElement(line[15..19]) && !line.Contains((byte)',')
                        ? Layout.Monthly
                        : null;
        context.NumbersAreReal = layout is not null;
        return layout is { } known ? new GhcnRows(lines, known, context) : null;
    }

    public bool Next(Row row)
    {
        if (!_started)
        {
            row.Start(0).AddAll(["station", "time", "element", "value", "unit"]);
            return _started = true;
        }

        if (_field == _fields && !NextLine())
        {
            Report(ref _gaps, "value(s) of -9999 are taken as missing.");
            Report(ref _flagged, "value(s) that failed GHCN's quality checks are left out.");
            return false;
        }

        row.Start(lines.Number).Add(_line.AsSpan(0, IdLength));
        int start = ElementStart + 4 + FieldLength * _field++;
        if (layout == Layout.Csv)
        {
            AddValue(row.Add(_cells[1]), _cells[3], !_cells[5].IsEmpty);
            return true;
        }

        // In the adjusted monthly files, A notes another method of adjustment, and is no failure.
        byte flag = start + QualityFlag < _line.Length ? _line[start + QualityFlag] : (byte)' ';
        row.Add([.. _line.AsSpan(IdLength..ElementStart), (byte)('0' + _field / 10), (byte)('0' + _field % 10)]);
        AddValue(row, _line.AsSpan(start, ValueLength), flag != ' ' && !(layout == Layout.Monthly && flag == 'A'));
        return true;
    }

    private static bool IsCode(ReadOnlySpan<byte> text) =>
        text.Trim("ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789-_"u8).IsEmpty;

    private static bool IsElement(ReadOnlySpan<byte> text) =>
        text is [>= (byte)'A' and <= (byte)'Z', >= (byte)'A' and <= (byte)'Z', _, _] && IsCode(text);

    private bool NextLine()
    {
        while (lines.Next(out ReadOnlySpan<byte> line))
        {
            line = line.TrimEnd(" \x1A"u8);
            if (line.IsEmpty || line.StartsWith("ID,DATE,"u8))
            {
                continue;
            }

            (_field, _fields) = (0, Check(line));
            _element = layout == Layout.Csv ? _cells.String(2) : Encoding.ASCII.GetString(line.Slice(ElementStart, 4));
            if (context.Elements?.Contains(_element, StringComparer.OrdinalIgnoreCase) != false)
            {
                _line = line.ToArray();
                return true;
            }

            context.OtherElements.Add(_element);
        }

        _field = _fields = 0;
        return false;
    }

    /// <summary>The number of values in a line that keeps to the layout.</summary>
    private int Check(ReadOnlySpan<byte> line)
    {
        if (layout == Layout.Csv)
        {
            DelimitedRows.SplitAlone(line, (byte)',', _cells.Start(0));
            return _cells.Count == 8 && _cells[0].Length == IdLength
                ? 1
                : throw context.Fault(lines.Number, "the line does not have the eight cells of GHCN-Daily's CSV. Fetch the file again.");
        }

        // An editor may have trimmed the last three flags, where they are blank.
        int length = ElementStart + 4 + FieldLength * (layout == Layout.Daily ? 31 : 12);
        if (line.Length > length || line.Length < length - 3 || !NumberText.IsDigits(line[IdLength..ElementStart]))
        {
            throw context.Fault(
                lines.Number,
                FormattableString.Invariant(
                    $"this is not a line of GHCN-{layout}, which has {length} characters, with the date from the 12th. This one has {line.Length}. Fetch the file again."
                )
            );
        }

        int year = int.Parse(line[IdLength..15], CultureInfo.InvariantCulture),
            month = layout == Layout.Daily ? int.Parse(line[15..17], CultureInfo.InvariantCulture) : 1;
        return year < 1 || month is < 1 or > 12
                ? throw context.Fault(
                    lines.Number,
                    $"'{Encoding.ASCII.GetString(line[IdLength..ElementStart])}' is not a date. Correct it."
                )
            : layout == Layout.Daily ? DateTime.DaysInMonth(year, month)
            : 12;
    }

    private void AddValue(Row row, ReadOnlySpan<byte> text, bool flagged)
    {
        if (!int.TryParse(text, NumberStyles.Integer, CultureInfo.InvariantCulture, out int stored))
        {
            throw context.Fault(
                lines.Number,
                $"'{ReadingNotes.Shorten(Encoding.UTF8.GetString(text))}' is not a whole number, as GHCN's values are. Correct it, or write -9999."
            );
        }

        (int divisor, string unit) = layout == Layout.Monthly ? (100, "°C") : GhcnElements.Of(_element);
        (_gaps, _flagged) = stored == Gap ? (_gaps + 1, _flagged) : (_gaps, _flagged + (flagged ? 1 : 0));
        row.Add(_element).Add(stored == Gap || flagged ? "" : ((double)stored / divisor).ToString(CultureInfo.InvariantCulture)).Add(unit);
    }

    private void Report(ref long count, string text)
    {
        if (count > 0)
        {
            context.Note(text, count);
            count = 0;
        }
    }
}
