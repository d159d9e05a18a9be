using System.Runtime.CompilerServices;

namespace Oav.Numerics;

/// <summary>A k-d tree over points in space, split at the median of the widest coordinate.</summary>
internal sealed class KdTree
{
    private const int LeafSize = 12;

    private readonly Point3[] _points;
    private readonly int[] _indices;
    private readonly (int Axis, double Value)[] _splits;

    public KdTree(ReadOnlySpan<Point3> points)
    {
        _indices = new int[points.Length];
        for (int i = 0; i < _indices.Length; i++)
        {
            _indices[i] = i;
        }

        _splits = new (int, double)[points.Length];
        Split(points, new double[points.Length], 0, points.Length);
        _points = new Point3[points.Length];
        for (int i = 0; i < _points.Length; i++)
        {
            _points[i] = points[_indices[i]];
        }
    }

    /// <summary>Fills a span with the indices of the nearest points, in no order, and returns the farthest's squared distance.</summary>
    public double Nearest(Point3 query, Span<int> nearest)
    {
        Span<double> distances = nearest.Length <= 256 ? stackalloc double[nearest.Length] : new double[nearest.Length];
        distances.Fill(double.PositiveInfinity);
        Visit(query, 0, _points.Length, nearest, distances);
        return distances[0];
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static double Coordinate(Point3 point, int axis) =>
        axis == 0 ? point.X
        : axis == 1 ? point.Y
        : point.Z;

    /// <summary>Replaces the top of a heap that has its greatest distance first.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Replace(Span<int> nearest, Span<double> distances, int index, double distance)
    {
        int parent = 0;
        for (int child = 1; child < distances.Length; parent = child, child = 2 * child + 1)
        {
            child += child + 1 < distances.Length && distances[child + 1] > distances[child] ? 1 : 0;
            if (distances[child] <= distance)
            {
                break;
            }

            (nearest[parent], distances[parent]) = (nearest[child], distances[child]);
        }

        (nearest[parent], distances[parent]) = (index, distance);
    }

    private void Split(ReadOnlySpan<Point3> points, double[] keys, int from, int to)
    {
        if (to - from <= LeafSize)
        {
            return;
        }

        (int axis, double widest) = (0, -1);
        for (int candidate = 0; candidate < 3; candidate++)
        {
            (double least, double most) = (double.PositiveInfinity, double.NegativeInfinity);
            for (int i = from; i < to; i++)
            {
                double value = Coordinate(points[_indices[i]], candidate);
                (least, most) = (double.MinNative(least, value), double.MaxNative(most, value));
            }

            (axis, widest) = most - least > widest ? (candidate, most - least) : (axis, widest);
        }

        for (int i = from; i < to; i++)
        {
            keys[i] = Coordinate(points[_indices[i]], axis);
        }

        Array.Sort(keys, _indices, from, to - from);
        int middle = (from + to) / 2;
        _splits[middle] = (axis, keys[middle]);
        Split(points, keys, from, middle);
        Split(points, keys, middle, to);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Visit(Point3 query, int from, int to, Span<int> nearest, Span<double> distances)
    {
        if (to - from <= LeafSize)
        {
            for (int i = from; i < to; i++)
            {
                Point3 offset = _points[i] - query;
                double distance = offset.Dot(offset);
                if (distance < distances[0])
                {
                    Replace(nearest, distances, _indices[i], distance);
                }
            }

            return;
        }

        int middle = (from + to) / 2;
        double beyond = Coordinate(query, _splits[middle].Axis) - _splits[middle].Value;
        Visit(query, beyond < 0 ? from : middle, beyond < 0 ? middle : to, nearest, distances);
        if (beyond * beyond < distances[0])
        {
            Visit(query, beyond < 0 ? middle : from, beyond < 0 ? to : middle, nearest, distances);
        }
    }
}
