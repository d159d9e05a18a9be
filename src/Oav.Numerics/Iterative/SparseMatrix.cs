using System.Numerics;
using System.Runtime.CompilerServices;

namespace Oav.Numerics;

/// <summary>A square matrix with a few elements in each row, stored row after row.</summary>
internal sealed unsafe class SparseMatrix
{
    private const int Width = Panels.Width;
    private const int RowsInTask = 1024;

    private readonly int[] _starts;
    private readonly int[] _columns;
    private readonly double[] _values;

    public SparseMatrix(int[][] columns, double[][] values)
        : this(Array.ConvertAll(columns, row => row.Length))
    {
        for (int row = 0; row < Size; row++)
        {
            columns[row].CopyTo(_columns, _starts[row]);
            values[row].CopyTo(_values, _starts[row]);
        }
    }

    private SparseMatrix(int[] counts)
    {
        _starts = new int[counts.Length + 1];
        for (int row = 0; row < counts.Length; row++)
        {
            _starts[row + 1] = checked(_starts[row] + counts[row]);
        }

        (_columns, _values) = (new int[_starts[^1]], new double[_starts[^1]]);
    }

    private int Size => _starts.Length - 1;

    public SparseMatrix Transpose()
    {
        var counts = new int[Size];
        foreach (int column in _columns)
        {
            counts[column]++;
        }

        var transpose = new SparseMatrix(counts);
        for (int row = 0; row < Size; row++)
        {
            for (int i = _starts[row]; i < _starts[row + 1]; i++)
            {
                int place = transpose._starts[_columns[i]] + --counts[_columns[i]];
                (transpose._columns[place], transpose._values[place]) = (row, _values[i]);
            }
        }

        return transpose;
    }

    /// <summary>Writes this times some columns, with each row then multiplied by its scale if there are any.</summary>
    public void Multiply(Panels source, Panels product, double[]? rowScales, Workers workers)
    {
        // A lone column is read from a packed copy, which stays in the cache.
        using AlignedBuffer? packed = source.Columns == 1 ? AlignedBuffer.Rent(Size) : null;
        for (int row = 0; packed is not null && row < Size; row++)
        {
            packed.Pointer[row] = source[row, 0];
        }

        workers.For((Size + RowsInTask - 1) / RowsInTask, task =>
        {
            if (packed is not null)
            {
                MultiplyColumn(packed.Pointer, product.Pointer(0), rowScales, task * RowsInTask);
                return;
            }

            for (int panel = 0; panel < source.Count; panel++)
            {
                MultiplyRows(source.Pointer(panel), product.Pointer(panel), source.Lanes(panel), rowScales, task * RowsInTask);
            }
        });
    }

    /// <summary>The sums run in the order of <see cref="MultiplyRows"/>, so a column's bits do not depend on its company.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void MultiplyColumn(double* source, double* product, double[]? rowScales, int first)
    {
        for (int row = first; row < Math.Min(first + RowsInTask, Size); row++)
        {
            ReadOnlySpan<int> indices = _columns.AsSpan(_starts[row].._starts[row + 1]);
            ReadOnlySpan<double> elements = _values.AsSpan(_starts[row], indices.Length);
            double even = 0,
                odd = 0;
            for (int i = 0; i < indices.Length; i++)
            {
                (even, odd) = (odd, double.MultiplyAddEstimate(elements[i], source[indices[i]], even));
            }

            product[(long)row * Width] = (even + odd) * (rowScales?[row] ?? 1);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void MultiplyRows(double* source, double* product, int lanes, double[]? rowScales, int first)
    {
        for (int row = first; row < Math.Min(first + RowsInTask, Size); row++)
        {
            ReadOnlySpan<int> indices = _columns.AsSpan(_starts[row].._starts[row + 1]);
            ReadOnlySpan<double> elements = _values.AsSpan(_starts[row], indices.Length);
            for (int lane = 0; lane < lanes; lane += Vector<double>.Count)
            {
                Vector<double> even = default,
                    odd = default;
                for (int i = 0; i < indices.Length; i++)
                {
                    (even, odd) = (
                        odd,
                        Vector.MultiplyAddEstimate(
                            new Vector<double>(elements[i]),
                            Vector.Load(source + (long)indices[i] * Width + lane),
                            even
                        )
                    );
                }

                ((even + odd) * (rowScales?[row] ?? 1)).Store(product + (long)row * Width + lane);
            }
        }
    }
}
