using System.Numerics;
using System.Runtime.CompilerServices;

namespace Oav.Numerics;

/// <summary>A square matrix with a few elements in each row.</summary>
internal sealed unsafe class SparseMatrix(int[][] columns, double[][] values)
{
    private const int Width = Panels.Width;
    private const int RowsInTask = 1024;

    public SparseMatrix Transpose()
    {
        var counts = new int[columns.Length];
        foreach (int[] row in columns)
        {
            Array.ForEach(row, column => counts[column]++);
        }

        int[][] rows = Array.ConvertAll(counts, count => new int[count]);
        double[][] elements = Array.ConvertAll(counts, count => new double[count]);
        for (int row = 0; row < columns.Length; row++)
        {
            for (int i = 0; i < columns[row].Length; i++)
            {
                int column = columns[row][i], place = --counts[column];
                (rows[column][place], elements[column][place]) = (row, values[row][i]);
            }
        }

        return new SparseMatrix(rows, elements);
    }

    /// <summary>Writes this times some columns, with each row then multiplied by its scale if there are any.</summary>
    public void Multiply(Panels source, Panels product, double[]? rowScales, Workers workers) =>
        workers.For((columns.Length + RowsInTask - 1) / RowsInTask, task =>
        {
            for (int panel = 0; panel < source.Count; panel++)
            {
                MultiplyRows(source.Pointer(panel), product.Pointer(panel), source.Lanes(panel), rowScales, task * RowsInTask);
            }
        });

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void MultiplyRows(double* source, double* product, int lanes, double[]? rowScales, int first)
    {
        for (int row = first; row < Math.Min(first + RowsInTask, columns.Length); row++)
        {
            (int[] indices, double[] elements) = (columns[row], values[row]);
            for (int lane = 0; lane < lanes; lane += Vector<double>.Count)
            {
                Vector<double> even = default, odd = default;
                for (int i = 0; i < indices.Length; i++)
                {
                    (even, odd) = (odd, Vector.MultiplyAddEstimate(new Vector<double>(elements[i]), Vector.Load(source + (long)indices[i] * Width + lane), even));
                }

                ((even + odd) * (rowScales?[row] ?? 1)).Store(product + (long)row * Width + lane);
            }
        }
    }
}
