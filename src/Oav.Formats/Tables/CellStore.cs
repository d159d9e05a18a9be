using System.Numerics;

namespace Oav.Formats;

/// <summary>The cells of a table as UTF-8, in blocks of rows, so that no array limits its size.</summary>
internal sealed class CellStore(int width, string path)
{
    private const int CellsInBlock = 1 << 14;

    private readonly int _shift = BitOperations.Log2((uint)Math.Max(1, CellsInBlock / width));
    private Block[] _blocks = new Block[4];
    private long _bytes;

    public int RowCount { get; private set; }

    public ReadOnlySpan<byte> this[int row, int column]
    {
        get
        {
            if ((uint)row >= (uint)RowCount || (uint)column >= (uint)width)
            {
                throw new ArgumentOutOfRangeException((uint)row >= (uint)RowCount ? nameof(row) : nameof(column));
            }

            Block block = _blocks[row >> _shift];
            int cell = (row & ((1 << _shift) - 1)) * width + column,
                start = block.Ends[cell];
            return new ReadOnlySpan<byte>(block.Text, start, block.Ends[cell + 1] - start);
        }
    }

    public int Line(int row) => _blocks[row >> _shift].Lines[row & ((1 << _shift) - 1)];

    /// <summary>Keeps a row, cut or padded to the table's width.</summary>
    public void Add(Row row)
    {
        int index = RowCount >> _shift,
            place = RowCount & ((1 << _shift) - 1);
        if (place == 0)
        {
            StartBlock(index);
        }

        Block block = _blocks[index];
        int first = place * width,
            start = block.Ends[first],
            count = Math.Min(width, row.Count),
            length = row.End(count - 1);
        if (start + length > block.Text.Length)
        {
            Array.Resize(ref block.Text, start + length < 1 << 30 ? Math.Max(start + length, start + start / 2) : throw TooLarge());
        }

        row.Text[..length].CopyTo(block.Text.AsSpan(start));
        for (int column = 0; column < width; column++)
        {
            block.Ends[first + column + 1] = start + (column < count ? row.End(column) : length);
        }

        block.Lines[place] = row.Line;
        RowCount++;
    }

    private void StartBlock(int index)
    {
        if (index == _blocks.Length)
        {
            Array.Resize(ref _blocks, 2 * index);
        }

        int expected = 1024;
        if (index > 0)
        {
            Block last = _blocks[index - 1];
            expected = last.Ends[^1] + last.Ends[^1] / 16;
            _bytes += last.Text.Length + 4L * (last.Ends.Length + last.Lines.Length);

            // The reports that are drawn from the cells need about as much again.
            if (_bytes > 64_000_000 && (RowCount > 2_000_000_000 || _bytes > 0.4 * GC.GetGCMemoryInfo().TotalAvailableMemoryBytes))
            {
                throw TooLarge();
            }
        }

        _blocks[index] = new Block(1 << _shift, width, expected);
    }

    private InputException TooLarge() =>
        new(
            FormattableString.Invariant(
                $"{path} is too large for the memory here: it was stopped after {RowCount:N0} rows. Split it into several files, or keep only the columns that are needed."
            )
        );

    private sealed class Block(int rows, int width, int bytes)
    {
        internal readonly int[] Ends = new int[rows * width + 1],
            Lines = new int[rows];
        internal byte[] Text = new byte[bytes];
    }
}
