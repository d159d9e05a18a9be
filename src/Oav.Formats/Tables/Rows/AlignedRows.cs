using System.Text;

namespace Oav.Formats;

/// <summary>Rows whose cells stand apart by spaces. Where cells are blank or hold spaces, their place under the header decides.</summary>
internal sealed class AlignedRows : IRowSource
{
    private readonly LineReader _lines;
    private readonly List<Word> _header = [];
    private readonly int _headerLine, _gap = 1;
    private readonly bool _byPlace;

    public AlignedRows(List<byte[]> head, LineReader lines, TableContext context)
    {
        _lines = lines;
        List<Row> rows = [.. head.Select((line, index) => Fill(new Row().Start(index + 1, Row.StartsComment(line)), Split(line, 1))).Where(row => !row.Text.IsEmpty)];
        if (rows.Count == 0 || HeaderSearch.Find(rows, context.Format) is not (int found, true))
        {
            return;
        }

        _headerLine = rows[found].Line;
        List<byte[]> data = [.. rows.Skip(found + 1).Where(row => !row.IsComment && HeaderSearch.CountData(row) > 0).Select(row => head[row.Line - 1])];
        List<Word> words = Split(head[_headerLine - 1], 1), phrases = Split(head[_headerLine - 1], 2);
        bool AllHave(int count, int gap) => data.TrueForAll(line => Split(line, gap).Count == count);
        bool AllFit(List<Word> header) => data.TrueForAll(line => Place(Split(line, 1), header) is not null);
        bool AnyHas(int count) => data.Exists(line => Split(line, 1).Count == count);

        // Two spaces or more part the names if some have a space in them, as in "Station name".
        _header = phrases.Count > 1 && phrases.Count < words.Count && !AllHave(words.Count, 1)
            && (AllHave(phrases.Count, 2) || AllHave(phrases.Count, 1) || (!AnyHas(words.Count) && AllFit(phrases))) ? phrases : words;
        _byPlace = AllFit(_header);
        _gap = !AllHave(_header.Count, 1) && AllHave(_header.Count, 2) ? 2 : 1;
    }

    public static Row Words(ReadOnlySpan<byte> line) => Fill(new Row().Start(0), Split(line, 1));

    public bool Next(Row row)
    {
        if (!_lines.Next(out ReadOnlySpan<byte> line))
        {
            return false;
        }

        row.Start(_lines.Number, Row.StartsComment(line));
        if (row.Line == _headerLine)
        {
            Fill(row, _header);
        }
        else if (row.Line > _headerLine && !(row.IsComment && _headerLine > 0))
        {
            List<Word> words = Split(line, 1);
            _ = _byPlace && Place(words, _header) is { } cells ? row.AddAll(cells) : Fill(row, _gap == 1 ? words : Split(line, _gap));
        }

        return true;
    }

    private static Row Fill(Row row, List<Word> words)
    {
        words.ForEach(word => row.Add(word.Text));
        return row;
    }

    /// <summary>The runs of text between gaps of at least so many spaces. Quotes hold a run together, and a leading # is dropped.</summary>
    private static List<Word> Split(ReadOnlySpan<byte> bytes, int gap)
    {
        string line = Encoding.UTF8.GetString(bytes);
        List<Word> words = [];
        bool IsGap(int at) => line[at] == '\t' || (line[at] == ' ' && (gap == 1 || at + 1 == line.Length || line[at + 1] is ' ' or '\t'));
        for (int start = Row.StartsComment(bytes) ? line.IndexOf('#') + 1 : 0, end; start < line.Length; start = end + 1)
        {
            end = start;
            if (line[start] == '"' && line.IndexOf('"', start + 1) is > 0 and int close)
            {
                words.Add(new Word(line[(start + 1)..close], start, close + 1));
                end = close;
            }
            else if (line[start] > ' ')
            {
                while (end < line.Length && !IsGap(end))
                {
                    end++;
                }

                words.Add(new Word(line[start..end], start, end));
            }
        }

        return words;
    }

    /// <summary>Puts each word under the name that it overlaps; null if the row does not line up with the header.</summary>
    private static string[]? Place(List<Word> words, List<Word> header)
    {
        var cells = new string[header.Count];
        Array.Fill(cells, "");
        for (int i = 0, column = 0, previous = -1; i < words.Count; i++)
        {
            Word word = words[i];
            while (column < header.Count && header[column].End <= word.Start)
            {
                column++;
            }

            bool under = column < header.Count && header[column].Start < word.End, follows = i > 0 && word.Start == words[i - 1].End + 1;
            int target = under ? column : follows ? previous : -1;
            if (target < 0 || (under && column + 1 < header.Count && header[column + 1].Start < word.End))
            {
                return null;
            }

            // Words may make up a name, or a date and its time, but two numbers never make one cell.
            if (target == previous && (!follows || (double.IsFinite(NumberText.ParseOrNaN(word.Text)) && double.IsFinite(NumberText.ParseOrNaN(words[i - 1].Text)))))
            {
                return null;
            }

            (cells[target], previous) = (target == previous ? $"{cells[target]} {word.Text}" : word.Text, target);
        }

        return cells;
    }

    private sealed record Word(string Text, int Start, int End);
}
