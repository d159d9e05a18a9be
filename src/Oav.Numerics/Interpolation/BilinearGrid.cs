namespace Oav.Numerics;

/// <summary>Bilinear interpolation in the coordinates of a grid: its value at a point, or its true-area mean, as weights on the nodes.</summary>
/// <remarks>
/// It covers the rectangle of its nodes. A grid that wraps also covers the gap between its last column and its first, and,
/// where its last row is within one step of a pole, the cap beyond, which takes that row's values. It is safe on several threads.
/// </remarks>
public sealed class BilinearGrid
{
    private const int RimVertices = 4096;

    private readonly KnotAxis _x;
    private readonly KnotAxis _y;
    private readonly Surface _surface;
    private readonly int _columns;

    /// <summary>Prepares to interpolate.</summary>
    /// <param name="surface">What the axes lie on.</param>
    /// <param name="x">The longitudes, which span less than 360°, or x.</param>
    /// <param name="y">The latitudes, or y.</param>
    /// <param name="wraps">Whether the first column follows the last.</param>
    public BilinearGrid(Surface surface, GridAxis x, GridAxis y, bool wraps)
    {
        (_surface, _columns) = (surface, x.Count);
        (_x, _y) = (
            new KnotAxis(x, surface == Surface.Sphere, wraps, reachesPoles: false),
            new KnotAxis(y, false, false, reachesPoles: wraps)
        );
    }

    /// <summary>The nodes, as row times columns plus column, and their weights. There are none if any of the region is not covered.</summary>
    /// <remarks>Means over polygons are exact to rounding. A disc is taken as a polygon of 4,096 sides.</remarks>
    public KeyValuePair<int, double>[] WeightsOf(Region region) =>
        region switch
        {
            PointRegion point => At(point.Position),
            PolygonRegion polygon => Over(polygon),
            DiscRegion disc => Over(Outline(disc)),
            _ => Among((WeightedRegion)region),
        };

    private static KeyValuePair<int, double>[] Normalized(Dictionary<int, double> sums, double negligible)
    {
        KeyValuePair<int, double>[] kept = [.. sums.Where(node => Math.Abs(node.Value) > negligible).OrderBy(node => node.Key)];
        double total = kept.Sum(node => node.Value);
        return Array.ConvertAll(kept, node => KeyValuePair.Create(node.Key, node.Value / total));
    }

    private KeyValuePair<int, double>[] At(Position position)
    {
        double x = position.X + _x.ShiftOf(position.X);
        if (!_x.Covers(x, x) || !_y.Covers(position.Y, position.Y))
        {
            return [];
        }

        // A node with no weight is left out, so that a missing neighbour does not spoil a point on a grid line.
        ((int column, double east), (int row, double north)) = (_x.Locate(x), _y.Locate(position.Y));
        Span<KeyValuePair<int, double>> corners = stackalloc KeyValuePair<int, double>[4];
        int count = 0;
        for (int corner = 0; corner < 4; corner++)
        {
            if ((corner % 2 == 0 ? 1 - east : east) * (corner < 2 ? 1 - north : north) is var weight and > 0)
            {
                corners[count++] = new(NodeOf(column + corner % 2, row + corner / 2), weight);
            }
        }

        return corners[..count].ToArray();
    }

    private int NodeOf(int column, int row) => _y.IndexOf(row) * _columns + _x.IndexOf(column);

    private KeyValuePair<int, double>[] Among(WeightedRegion points)
    {
        Dictionary<int, double> sums = [];
        foreach ((Position position, double share) in points.Positions.Zip(points.Weights).Where(point => point.Second != 0))
        {
            KeyValuePair<int, double>[] corners = At(position);
            Array.ForEach(corners, corner => sums[corner.Key] = sums.GetValueOrDefault(corner.Key) + share * corner.Value);
            if (corners.Length == 0)
            {
                return [];
            }
        }

        return Normalized(sums, 0);
    }

    private KeyValuePair<int, double>[] Over(PolygonRegion polygon)
    {
        Dictionary<int, double> sums = [];
        foreach (IReadOnlyList<Position> ring in polygon.Rings)
        {
            Bounds bounds = Bounds.Of([ring]);
            double shift = _x.ShiftOf(bounds.West);
            if (!_x.Covers(bounds.West + shift, bounds.East + shift) || !_y.Covers(bounds.South, bounds.North))
            {
                return [];
            }

            var moments = new HatMoments(_x, _y, _surface, bounds with { West = bounds.West + shift, East = bounds.East + shift });
            foreach ((Position start, Position end) in Edge.Of([ring]))
            {
                moments.Add(new Edge(start with { X = start.X + shift }, end with { X = end.X + shift }));
            }

            foreach ((int column, int row, double moment) in moments.Totals())
            {
                sums[NodeOf(column, row)] = sums.GetValueOrDefault(NodeOf(column, row)) + moment;
            }
        }

        // Outside the outline the edges' terms cancel only to rounding, and a missing value there must not count.
        return Normalized(sums, 1e-11 * sums.Values.Max());
    }

    private PolygonRegion Outline(DiscRegion disc)
    {
        // Pushed out so that the polygon has the disc's area, which leaves an error of a higher order.
        double turn = 2 * Math.PI / RimVertices,
            radius = disc.Radius * Math.Sqrt(turn / Math.Sin(turn)),
            angle = disc.Radius / SurfaceGeometry.EarthRadius;
        if (_surface == Surface.Sphere && angle >= Math.PI * (1 - 1e-9))
        {
            return PolygonRegion.Globe;
        }

        (Point3 east, Point3 north, Point3 up) = Point3.Frame(disc.Center);
        List<Position> rim = [];
        for (int i = 0; i <= RimVertices; i++)
        {
            (double sin, double cos) = Math.SinCos((i + 0.5) * turn);
            Position vertex =
                _surface == Surface.Plane
                    ? new(disc.Center.X + radius * sin, disc.Center.Y + radius * cos)
                    : (Math.Cos(angle) * up + Math.Sin(angle) * (sin * east + cos * north)).ToPosition(_surface);
            rim.Add(
                _surface == Surface.Plane || i == 0 ? vertex : vertex with { X = vertex.X - 360 * Math.Round((vertex.X - rim[^1].X) / 360) }
            );
        }

        if (_surface == Surface.Sphere && Math.Abs(rim[^1].X - rim[0].X) > 180)
        {
            double pole = Math.CopySign(90, disc.Center.Y);
            return new PolygonRegion([
                [.. rim, new(rim[^1].X, pole), new(rim[0].X, pole)],
            ]);
        }

        bool holdsBothPoles = _surface == Surface.Sphere && angle > double.DegreesToRadians(90 + Math.Abs(disc.Center.Y));
        return holdsBothPoles ? new PolygonRegion(PolygonRegion.Globe.Rings, [rim]) : new PolygonRegion([rim]);
    }
}
