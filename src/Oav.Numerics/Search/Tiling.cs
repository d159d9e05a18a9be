namespace Oav.Numerics;

/// <summary>Cuts a network into compact tiles of about equal numbers of sites.</summary>
internal static class Tiling
{
    /// <summary>The rising indices of the points in each of so many tiles.</summary>
    public static int[][] Compact(Point3[] points, int count)
    {
        List<int[]> tiles = [];
        Bisect([.. points.Index()], count, tiles);
        return [.. tiles];
    }

    private static void Bisect((int Site, Point3 Point)[] points, int count, List<int[]> tiles)
    {
        if (count == 1)
        {
            tiles.Add([.. points.Select(point => point.Site).Order()]);
            return;
        }

        // A later axis must be clearly wider, so that rounding cannot decide on a square lattice.
        Func<(int Site, Point3 Point), double>[] axes = [entry => entry.Point.X, entry => entry.Point.Y, entry => entry.Point.Z];
        (int Site, Point3 Point)[] sorted =
        [
            .. points.OrderBy(axes.Index().MaxBy(axis => (points.Max(axis.Item) - points.Min(axis.Item)) * (1 - 1e-6 * axis.Index)).Item),
        ];
        int cut = (int)((long)points.Length * (count / 2) / count);
        Bisect(sorted[..cut], count / 2, tiles);
        Bisect(sorted[cut..], count - count / 2, tiles);
    }
}
