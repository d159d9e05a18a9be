using System.Numerics;
using System.Runtime.CompilerServices;

namespace Oav.Numerics;

/// <summary>Means of an isotropic function over areas, as integrals round their outlines. See docs/method.md.</summary>
/// <remarks>A panel is accepted when its parts give the same sum, and the parts' sum is then used, so the error is far below the tolerance.</remarks>
internal static class AreaMeans
{
    private const double Tolerance = 1e-10;
    private const double TableError = 2e-13;
    private const int MostLevels = 40;

    // Seen from this many diameters away, the two sides of an outline cancel to rounding, and the area is a point.
    private const double Remote = 1e5;

    /// <summary>ζ: the mean of ρ between a point and an area.</summary>
    public static double Between(RadialKernel kernel, Point3 point, Outline outline)
    {
        if (outline.Root is not { } root)
        {
            return kernel.Mean;
        }

        if (IsRemote(kernel, outline, (point - root.Points[0]).Length))
        {
            Point3 offset = point - outline.Center;
            return kernel.Values.Evaluate(offset.Dot(offset));
        }

        var flux = new PointSum(kernel.Flux, point, double.IsFinite(kernel.Radius) ? 1 / kernel.Radius * point : new Point3(0, 0, 1), Allowance(outline) * Math.Min(outline.Area, 1));
        return kernel.Mean + flux.Refine(root, flux.Over(root).Sum, 0) / outline.Area;
    }

    /// <summary>The mean of ρ between two areas: β² where they are one and the same.</summary>
    public static double Between(RadialKernel kernel, Outline first, Outline second)
    {
        if (first.Root is not { } a || second.Root is not { } b)
        {
            return kernel.Mean;
        }

        (Outline small, Outline large) = first.Area <= second.Area ? (first, second) : (second, first);
        if (IsRemote(kernel, small, large.Size + (a.Points[0] - b.Points[0]).Length))
        {
            return Between(kernel, small.Center, large);
        }

        var potential = new PairSum(kernel.Potential, Allowance(small) * small.Area * Math.Min(large.Area, 1));
        return kernel.Mean - potential.Refine(a, b, potential.Over(a, b).Sum, 0) / (first.Area * second.Area);
    }

    private static bool IsRemote(RadialKernel kernel, Outline outline, double distance) =>
        distance > Remote * outline.Size && outline.Area < kernel.Radius * kernel.Radius;

    /// <summary>The tolerance, or what the rounding of the coordinates of a tiny outline permits.</summary>
    private static double Allowance(Outline outline) => Math.Max(Tolerance, 1e-15 * outline.Root!.Points[0].Length * outline.Size / outline.Area);

    /// <summary>∮ G/r² n · ((x − p) × dx).</summary>
    private readonly struct PointSum(RadialTable flux, Point3 point, Point3 normal, double tolerance)
    {
        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        public double Refine(BoundaryPanel panel, double coarse, int level)
        {
            BoundaryPanel[] parts = panel.Parts;
            Span<double> sums = stackalloc double[4];
            double fine = 0, magnitude = 0;
            for (int i = 0; i < parts.Length; i++)
            {
                (sums[i], double size) = Over(parts[i]);
                (fine, magnitude) = (fine + sums[i], magnitude + size);
            }

            if (level == MostLevels || !(Math.Abs(fine - coarse) > tolerance + TableError * magnitude))
            {
                return fine;
            }

            fine = 0;
            for (int i = 0; i < parts.Length; i++)
            {
                fine += Refine(parts[i], sums[i], level + 1);
            }

            return fine;
        }

        [SkipLocalsInit]
        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        public (double Sum, double Magnitude) Over(BoundaryPanel panel)
        {
            Span<double> values = stackalloc double[BoundaryPanel.MostNodes];
            values = values[..panel.Points.PaddedCount];
            panel.Points.SquaredDistances(point, values);
            flux.Evaluate(values);
            Vector<double> sum = default, magnitude = default;
            for (int i = 0; i < values.Length; i += Vector<double>.Count)
            {
                (Vector<double> x, Vector<double> y, Vector<double> z) = panel.Points.Load(i);
                (Vector<double> dx, Vector<double> dy, Vector<double> dz) = panel.Weights.Load(i);
                (x, y, z) = (x - new Vector<double>(point.X), y - new Vector<double>(point.Y), z - new Vector<double>(point.Z));
                Vector<double> term = Vector.LoadUnsafe(ref values[i]) * ((y * dz - z * dy) * normal.X + (z * dx - x * dz) * normal.Y + (x * dy - y * dx) * normal.Z);
                (sum, magnitude) = (sum + term, magnitude + Vector.Abs(term));
            }

            return (Vector.Sum(sum), Vector.Sum(magnitude));
        }
    }

    /// <summary>∮∮ Φ dx · dy.</summary>
    private readonly struct PairSum(RadialTable potential, double tolerance)
    {
        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        public double Refine(BoundaryPanel first, BoundaryPanel second, double coarse, int level)
        {
            // A panel paired with itself needs each pair of its parts once, and counts the unlike ones twice.
            bool same = first == second;
            BoundaryPanel[] rows = first.Parts, columns = same ? rows : second.Parts;
            Span<double> sums = stackalloc double[16];
            double fine = 0, magnitude = 0;
            for (int i = 0; i < rows.Length; i++)
            {
                for (int j = same ? i : 0; j < columns.Length; j++)
                {
                    (sums[4 * i + j], double size) = Over(rows[i], columns[j]);
                    (fine, magnitude) = (fine + (same && i != j ? 2 : 1) * sums[4 * i + j], magnitude + size);
                }
            }

            if (level == MostLevels || !(Math.Abs(fine - coarse) > tolerance + TableError * magnitude))
            {
                return fine;
            }

            fine = 0;
            for (int i = 0; i < rows.Length; i++)
            {
                for (int j = same ? i : 0; j < columns.Length; j++)
                {
                    fine += (same && i != j ? 2 : 1) * Refine(rows[i], columns[j], sums[4 * i + j], level + 1);
                }
            }

            return fine;
        }

        [SkipLocalsInit]
        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        public (double Sum, double Magnitude) Over(BoundaryPanel first, BoundaryPanel second)
        {
            Span<double> squares = stackalloc double[BoundaryPanel.MostNodes], values = stackalloc double[BoundaryPanel.MostNodes];
            squares = squares[..second.Points.PaddedCount];
            values = values[..squares.Length];
            Vector<double> sum = default, magnitude = default;
            for (int node = 0; node < first.Points.Count; node++)
            {
                second.Points.SquaredDistances(first.Points[node], squares);
                squares.CopyTo(values);
                potential.Evaluate(values);
                Point3 weight = first.Weights[node];
                for (int i = 0; i < values.Length; i += Vector<double>.Count)
                {
                    (Vector<double> dx, Vector<double> dy, Vector<double> dz) = second.Weights.Load(i);
                    Vector<double> term = Vector.LoadUnsafe(ref values[i]) * Vector.LoadUnsafe(ref squares[i]) * (dx * weight.X + dy * weight.Y + dz * weight.Z);
                    (sum, magnitude) = (sum + term, magnitude + Vector.Abs(term));
                }
            }

            return (Vector.Sum(sum), Vector.Sum(magnitude));
        }
    }
}
