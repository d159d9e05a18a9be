namespace Oav.Formats;

/// <summary>Makes a table from rows: finds the header and the units, checks each row's width, and keeps the rows that are wanted.</summary>
internal sealed class TableBuilder
{
    private const int MostColumns = 1_000_000,
        MostFooterRows = 10;

    private static readonly string[] Totals = ["total", "totals", "grand total", "sum", "mean", "average", "summe", "gesamt", "mittel"];

    private readonly TableContext _context;
    private readonly Header _header;
    private readonly Row? _headerRow;
    private readonly CellStore _cells;
    private readonly RowFilter[] _filters = [];
    private readonly int[] _filtered = [];
    private readonly int _width,
        _usualCount;

    /// <summary>Rows that are a total or a footnote, unless more of the table follows them.</summary>
    private readonly List<Row> _footer = [];
    private int _lastLine;
    private bool _anyRow;

    private TableBuilder(TableContext context, List<Row> head)
    {
        (int index, bool found) = HeaderSearch.Find(head, context.Format);
        (_context, _headerRow) = (context, found ? head[index] : null);
        List<Row> above = head.GetRange(0, index);
        head.RemoveRange(0, found ? index + 1 : index);
        head.RemoveAll(IsRuler);
        List<Row> data = head.FindAll(row => !row.IsComment);
        _usualCount = UsualCount(data);

        string[] names = _headerRow?.Strings(_headerRow.Extent) ?? context.Format.Header?.ToArray() ?? GuessNames(data);
        if (_headerRow is { IsComment: true })
        {
            names[0] = names[0].TrimStart('#', ' ');
        }

        _width = names.Length is > 0 and <= MostColumns
            ? names.Length
            : throw new InputException($"{context.Path} has no columns, or more than a million. Give a table with a header.");
        (_header, _cells) = (new Header(names, context), new CellStore(_width, context.Path));
        if (
            above.Find(row =>
                !row.IsComment && (row.Count >= _width || !found) && HeaderSearch.CountData(row) > 1 && 2 * row.Filled > _width
            ) is
            { } skipped
        )
        {
            context.Note(FormattableString.Invariant($"line {skipped.Line} holds numbers, but stands above the table and is passed over."));
        }

        if (found && data.Count > 1 && UnitsRow.Take(data, _header))
        {
            head.Remove(data[0]);
        }

        if (context.Format.Where is { } conditions)
        {
            _filters = [.. conditions.Select(condition => new RowFilter(condition.Key, condition.Value))];
            _filtered = Array.ConvertAll(_filters, filter => Array.IndexOf(names, filter.Name) is >= 0 and int written ? written
                : _header.Find(filter.Name) is >= 0 and int column ? column
                : throw new InputException(
                    $"{context.Names.Name("where")} names the column '{filter.Name}', which {context.Path} does not have. Choose from {ReadingNotes.Some(names, 30)}."
                ));
        }
    }

    public static Table Build(IRowSource source, TableContext context)
    {
        List<Row> head = ReadHead(source);
        if (head.TrueForAll(row => row.IsComment))
        {
            throw new InputException($"{context.Path} is empty. It needs a header and at least one row.");
        }

        var builder = new TableBuilder(context, head);
        head.ForEach(builder.Add);
        for (var row = new Row(); source.Next(row);)
        {
            builder.Add(row);
        }

        return builder.Finish();
    }

    /// <summary>The first rows that are not blank: enough to find the header in, and to see what lies under it.</summary>
    public static List<Row> ReadHead(IRowSource source)
    {
        List<Row> head = [];
        for (int rows = 0, cells = 0; head.Count < 10_000 && rows < 100 && (rows < 30 || cells < 10_000);)
        {
            var row = new Row();
            if (!source.Next(row))
            {
                break;
            }

            if (!row.Text.IsEmpty)
            {
                head.Add(row);
                (rows, cells) = row.IsComment ? (rows, cells) : (rows + 1, cells + row.Count);
            }
        }

        return head;
    }

    private static bool IsRuler(Row row) => row.Text.Trim("-=_+: "u8).IsEmpty && row.Text.Length > 2 * row.Filled;

    private static int UsualCount(List<Row> rows)
    {
        (int usual, int most) = (0, 0);
        foreach (Row row in rows)
        {
            int alike = row.Count == usual ? most : rows.FindAll(other => other.Count == row.Count).Count;
            (usual, most) = alike > most ? (row.Count, alike) : (usual, most);
        }

        return usual;
    }

    private string[] GuessNames(List<Row> data)
    {
        int width = data.Count == 0 ? 0 : data.Where(row => row.Count == _usualCount).Max(row => row.Extent);
        if (HeaderSearch.GuessStationColumns(data, width) is { } names)
        {
            _context.Note(
                $"there is no header, so the columns are taken as {string.Join(", ", names)}. If that is wrong, add a header{_context.Or(_context.Names.Name("header"))}."
            );
            return names;
        }

        throw _context.Fault(
            data.Count > 0 ? data[0].Line : 1,
            "the table starts with no header that names its columns. "
                + $"Add a line such as station,lon,lat,value above it{_context.Or(_context.Names.List("header", "station", "lon", "lat", "value"))}."
        );
    }

    private void Add(Row row)
    {
        if (
            row.Text.IsEmpty
            || (row.IsComment && IsRemark(row))
            || (row.Text[0] is (byte)'-' or (byte)'=' && IsRuler(row))
            || (_headerRow is not null && row.Text.SequenceEqual(_headerRow.Text))
        )
        {
            return;
        }

        if (
            _anyRow
            && _footer.Count < MostFooterRows
            && row.Text[0] >= 'A'
            && (
                (row[0].Length is >= 3 and <= 12 && IsTotal(row.String(0)))
                || (row.Line > _lastLine + 1 && row[0].Length == row.Text.Length && row[0].Contains((byte)' '))
            )
        )
        {
            _footer.Add(row.Copy());
            return;
        }

        if (_footer.Count > 0)
        {
            _footer.ForEach(Keep);
            _footer.Clear();
        }

        Keep(row);
    }

    private static bool IsTotal(string label) => Array.IndexOf(Totals, label.TrimEnd(':').ToLowerInvariant()) >= 0;

    /// <summary>A line that starts with # is a comment, unless it is a whole row whose first cell is a name such as #12.</summary>
    private bool IsRemark(Row row)
    {
        if (row.Count < _width || row.Extent > _width || HeaderSearch.CountData(row) == 0)
        {
            return true;
        }

        bool remark = row[0] is [_] or [_, (byte)' ' or (byte)'#', ..];
        _context.Note(
            remark
                ? "row(s) that start with '# ' are taken as comments."
                : "row(s) that start with '#' are taken as data. To leave one out, put a space after the #.",
            1
        );
        return remark;
    }

    private void Keep(Row row)
    {
        if (
            row.Count != _width
            && (row.Count < _width || row.Extent > _width || (row.Count != _usualCount && SplitNumber(row) is not null))
        )
        {
            string hint =
                row.Count > _width && SplitNumber(row) is { } number
                    ? $"If '{number}' is one number, write it with a decimal point; otherwise mend that line."
                    : $"It starts with '{ReadingNotes.Shorten(row.String(0))}'. Mend that line, put quotes round a cell that holds the separator, or start a remark with #.";
            throw _context.Fault(
                row.Line,
                FormattableString.Invariant($"there are {row.Count} cell(s) in a table of {_width} columns. {hint}")
            );
        }

        (_anyRow, _lastLine) = (true, row.Line);
        for (int i = 0; i < _filters.Length; i++)
        {
            if (!_filters[i].Keeps(row.String(_filtered[i])))
            {
                return;
            }
        }

        _cells.Add(row);
    }

    /// <summary>Two neighbouring cells that may be one number with a decimal comma.</summary>
    private string? SplitNumber(Row row)
    {
        for (int column = row.Count - 1; _context.Separator == ',' && column > 0; column--)
        {
            if (NumberText.IsDigits(row[column]) && NumberText.IsDigits(row[column - 1].TrimStart("-"u8)))
            {
                return $"{row.String(column - 1)},{row.String(column)}";
            }
        }

        return null;
    }

    private Table Finish()
    {
        foreach (Row row in _footer)
        {
            _context.Note(
                FormattableString.Invariant(
                    $"line {row.Line}, '{ReadingNotes.Shorten(row.String(0))}', is taken as a summary or a footnote, and left out."
                )
            );
        }

        return new Table(_context, _header, _cells)
        {
            Unmatched = _filters.Length == 0 ? [] : [.. _filters.SelectMany(filter => filter.Unmatched)],
            WhyEmpty =
                _cells.RowCount > 0 ? null
                : _anyRow
                    ? $"{_context.Path} has no row with {string.Join("; ", _filters.Select(filter => filter.Summary))}. Change {_context.Names.Name("where")}."
                : $"{_context.Path} has a header but no rows. Add the data, or check that it is the right file.",
        };
    }
}
