using System.Globalization;
using nietras.SeparatedValues;

namespace Oav.Formats;

/// <summary>A table of text cells under a header, read from a file. Its errors name the file, line and column.</summary>
public sealed class Table
{
    private readonly List<char> _text = [];
    private readonly List<int> _ends = [0];
    private readonly List<int> _lines = [];

    private Table(string path, IReadOnlyList<string> columns) => (Path, Columns) = (path, columns);

    /// <summary>The file that it came from.</summary>
    public string Path { get; }

    /// <summary>The header.</summary>
    public IReadOnlyList<string> Columns { get; }

    /// <summary>The number of rows under the header.</summary>
    public int RowCount => _lines.Count;

    /// <summary>Reads a table.</summary>
    /// <param name="path">The file.</param>
    /// <param name="warn">Receives what was guessed or passed over.</param>
    /// <exception cref="InputException">The file is missing or is not a table.</exception>
    public static Table Read(string path, Action<string> warn)
    {
        using Stream stream = InputStreams.Open(path);
        using SepReader reader = Sep.Reader(options => options with { HasHeader = false, Unescape = true, DisableColCountCheck = true }).From(stream);
        if (!reader.MoveNext())
        {
            throw new InputException($"{path} is empty. It needs a header and at least one row.");
        }

        var table = new Table(path, reader.Current[..].ToStringsArray());
        while (reader.MoveNext())
        {
            SepReader.Row row = reader.Current;
            if (row.Span.IsWhiteSpace())
            {
                continue;
            }

            if (row.ColCount != table.Columns.Count)
            {
                throw new InputException($"{path}, line {row.LineNumberFrom}: there are {row.ColCount} cells under a header of {table.Columns.Count}. Mend that line.");
            }

            for (int column = 0; column < row.ColCount; column++)
            {
                table._text.AddRange(row[column].Span.Trim());
                table._ends.Add(table._text.Count);
            }

            table._lines.Add(row.LineNumberFrom);
        }

        return table;
    }

    /// <summary>The index of a column, whatever its case, or −1.</summary>
    public int Find(string name)
    {
        for (int column = 0; column < Columns.Count; column++)
        {
            if (Columns[column].Equals(name, StringComparison.OrdinalIgnoreCase))
            {
                return column;
            }
        }

        return -1;
    }

    /// <summary>The index of a column that must be there.</summary>
    /// <exception cref="InputException">It is not.</exception>
    public int Require(string name) => Find(name) is >= 0 and int column ? column
        : throw new InputException($"{Path} has no column '{name}'. Its columns are {string.Join(", ", Columns.Take(12))}. Add or rename one.");

    /// <summary>A cell as written.</summary>
    public string Text(int row, int column) => Cell(row, column).ToString();

    /// <summary>A cell as a number; NaN if it is missing.</summary>
    /// <exception cref="InputException">It is neither.</exception>
    public double Number(int row, int column) =>
        TryNumber(row, column, out double value) ? value : throw Fault(row, column, "is not a number. Correct it, or leave the cell empty.");

    /// <summary>A column as times.</summary>
    /// <exception cref="InputException">A cell is not a time.</exception>
    public TimeStamp[] Times(int column)
    {
        var times = new TimeStamp[RowCount];
        for (int row = 0; row < times.Length; row++)
        {
            if (!TimeStamp.TryParse(Cell(row, column), out times[row]))
            {
                throw Fault(row, column, "is not a time. Write it as 1934, 1934-06 or 1934-06-30.");
            }
        }

        return times;
    }

    /// <summary>The position in each row, from the columns <c>lon, lat</c> or <c>x, y</c>; null if there are none. A missing coordinate is NaN.</summary>
    public (Surface Surface, Position[] Positions)? Positions()
    {
        (Surface surface, int x, int y) = Find("lon") >= 0 ? (Surface.Sphere, Find("lon"), Find("lat")) : (Surface.Plane, Find("x"), Find("y"));
        return x < 0 || y < 0 ? null : (surface, [.. Enumerable.Range(0, RowCount).Select(row => new Position(Number(row, x), Number(row, y)))]);
    }

    /// <summary>The numbers in the other columns that hold only numbers, by column name.</summary>
    /// <param name="except">Columns to leave out, besides those of the positions.</param>
    public Dictionary<string, double[]> Covariates(params int[] except)
    {
        Dictionary<string, double[]> covariates = [];
        for (int column = 0; column < Columns.Count; column++)
        {
            var values = new double[RowCount];
            if (!except.Contains(column) && Columns[column] is not ("lon" or "lat" or "x" or "y")
                && Enumerable.Range(0, RowCount).All(row => TryNumber(row, column, out values[row])))
            {
                covariates[Columns[column]] = values;
            }
        }

        return covariates;
    }

    /// <summary>An error that points at a cell and quotes it.</summary>
    /// <param name="row">The cell's row.</param>
    /// <param name="column">The cell's column.</param>
    /// <param name="problem">What follows the quoted cell: the fault and its remedy.</param>
    public InputException Fault(int row, int column, string problem) =>
        new($"{Path}, line {_lines[row]}, column '{Columns[column]}': '{Text(row, column)}' {problem}");

    private ReadOnlySpan<char> Cell(int row, int column)
    {
        int cell = row * Columns.Count + column;
        return System.Runtime.InteropServices.CollectionsMarshal.AsSpan(_text)[_ends[cell].._ends[cell + 1]];
    }

    private bool TryNumber(int row, int column, out double value)
    {
        ReadOnlySpan<char> cell = Cell(row, column);
        value = double.NaN;
        return cell is "" or "NA" or "NaN" || (double.TryParse(cell, NumberStyles.Float, CultureInfo.InvariantCulture, out value) && double.IsFinite(value));
    }
}
