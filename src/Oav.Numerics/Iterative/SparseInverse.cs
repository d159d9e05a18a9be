namespace Oav.Numerics;

/// <summary>An approximate inverse of a covariance matrix Θ + D, with D diagonal, in memory that grows with its size.</summary>
/// <remarks>
/// Vecchia's approximation Θ⁻¹ ≈ U Uᵀ conditions each point on the nearest of those that come before it from coarse to fine,
/// so that early points carry the long range. Noise would spoil the screening that it relies on, and is kept apart:
/// (Θ + D)⁻¹ ≈ U (I + UᵀD U)⁻¹ Uᵀ. A fixed Chebyshev polynomial stands for the middle inverse, which keeps the whole
/// linear, symmetric and positive, as conjugate gradients need.
/// </remarks>
internal sealed class SparseInverse
{
    private const int Neighbors = 2 * Panels.Width;
    private const double PolynomialError = 0.01;

    private readonly SparseMatrix _upper;
    private readonly SparseMatrix _lower;
    private readonly double[] _noise;
    private readonly Workers _workers;
    private readonly double _largest;

    /// <param name="points">Where each row lies.</param>
    /// <param name="factor">Factorises Θ on some rows, in the order given.</param>
    /// <param name="noise">D.</param>
    /// <param name="workers">The threads.</param>
    public SparseInverse(Point3[] points, Func<int[], Cholesky> factor, double[] noise, Workers workers)
    {
        (_noise, _workers) = (noise, workers);
        (int[] order, List<(int From, int To, KdTree Tree)> levels) = CoarseToFine.Arrange(points);
        (var columns, var values) = (new int[points.Length][], new double[points.Length][]);
        workers.For(levels.Count, level =>
        {
            (int from, int to, KdTree tree) = levels[^(level + 1)];
            var nearest = new int[Math.Min(Neighbors, to)];
            for (int rank = from; rank < to; rank++)
            {
                tree.Nearest(points[order[rank]], nearest);
                int[] rows = columns[order[rank]] = Conditioning(nearest, rank, order);
                using Cholesky local = factor(rows);
                using var last = new Panels(rows.Length, 1);
                last[rows.Length - 1, 0] = 1;
                local.SolveUpper(last);
                values[order[rank]] = last.Column(0);
            }
        });
        _lower = new SparseMatrix(columns, values);
        _upper = _lower.Transpose();
        _largest = 1 + 1.15 * LargestEigenvalue();
    }

    /// <summary>Returns the approximate inverse times some columns.</summary>
    public Panels Times(Panels columns)
    {
        using Panels residual = columns.Blank(),
            step = columns.Blank(),
            sum = columns.Blank(),
            image = columns.Blank();
        Panels scratch = columns.Blank();
        _lower.Multiply(columns, residual, null, _workers);

        // Chebyshev's iteration on [1, largest]. An odd count keeps the polynomial positive even beyond that.
        double center = (_largest + 1) / 2,
            half = (_largest - 1) / 2,
            ratio = half / center;
        int count = half < PolynomialError ? 1 : (int)Math.Ceiling(Math.Acosh(1 / PolynomialError) / Math.Acosh(center / half)) | 1;
        step.Combine(0, 1 / center, residual);
        sum.Combine(0, 1, step);
        for (int iteration = 1; iteration < count; iteration++)
        {
            NoiseTimes(step, scratch, image);
            residual.Combine(1, -1, step);
            residual.Combine(1, -1, image);
            double next = 1 / (2 * center / half - ratio);
            step.Combine(next * ratio, 2 * next / half, residual);
            sum.Combine(1, 1, step);
            ratio = next;
        }

        _upper.Multiply(sum, scratch, null, _workers);
        return scratch;
    }

    private static int[] Conditioning(int[] nearest, int rank, int[] order)
    {
        List<int> rows = new(nearest.Length + 1);
        foreach (int other in nearest)
        {
            if (other < rank)
            {
                rows.Add(order[other]);
            }
        }

        rows.Add(order[rank]);
        return [.. rows];
    }

    /// <summary>UᵀD U times some columns.</summary>
    private void NoiseTimes(Panels columns, Panels scratch, Panels image)
    {
        _upper.Multiply(columns, scratch, _noise, _workers);
        _lower.Multiply(scratch, image, null, _workers);
    }

    private double LargestEigenvalue()
    {
        using Panels vector = new(_noise.Length, 1),
            scratch = vector.Blank(),
            image = vector.Blank();
        var random = new Random(2);
        for (int row = 0; row < _noise.Length; row++)
        {
            vector[row, 0] = random.NextDouble() - 0.5;
        }

        Span<double> square = [1];
        for (int iteration = 0; iteration < 10 && square[0] > 0; iteration++)
        {
            NoiseTimes(vector, scratch, image);
            image.DotColumns(image, square);
            vector.Combine(0, 1 / Math.Sqrt(square[0]), image);
        }

        return Math.Sqrt(square[0]);
    }
}
