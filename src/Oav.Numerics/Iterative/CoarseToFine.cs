namespace Oav.Numerics;

/// <summary>Orders points so that each leading run of them is spread evenly: a cheap stand-in for the maximin ordering.</summary>
internal static class CoarseToFine
{
    private const int Candidates = 6;

    /// <summary>The order, and its levels. Each level adds a quarter, and comes with a tree of all the points up to its end.</summary>
    public static (int[] Order, List<(int From, int To, KdTree Tree)> Levels) Arrange(Point3[] points)
    {
        int[] order = [.. Enumerable.Range(0, points.Length)];
        var ordered = new Point3[points.Length];
        List<(int From, int To, KdTree Tree)> levels = [];
        var random = new Random(1);
        Span<int> nearest = [0];
        for (int from = 0; from < order.Length; from = levels[^1].To)
        {
            int to = Math.Min(order.Length, from + 1 + from / 4);
            for (int rank = from; rank < to; rank++)
            {
                // Of a few points drawn at random, the one farthest from the earlier levels goes next.
                (int best, double farthest) = (rank, -1);
                for (int draw = 0; draw < Candidates && from > 0 && to < order.Length; draw++)
                {
                    int candidate = random.Next(rank, order.Length);
                    double distance = levels[^1].Tree.Nearest(points[order[candidate]], nearest);
                    (best, farthest) = distance > farthest ? (candidate, distance) : (best, farthest);
                }

                (order[rank], order[best]) = (order[best], order[rank]);
                ordered[rank] = points[order[rank]];
            }

            levels.Add((from, to, new KdTree(ordered.AsSpan(0, to))));
        }

        return (order, levels);
    }
}
