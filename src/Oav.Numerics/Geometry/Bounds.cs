namespace Oav.Numerics;

/// <summary>A rectangle in two coordinates.</summary>
internal readonly record struct Bounds(double West, double East, double South, double North)
{
    public static Bounds Empty => new(double.PositiveInfinity, double.NegativeInfinity, double.PositiveInfinity, double.NegativeInfinity);

    public double Width => East - West;

    public double Height => North - South;

    public static Bounds Of(IEnumerable<IReadOnlyList<Position>> rings)
    {
        double west = double.PositiveInfinity,
            east = double.NegativeInfinity,
            south = west,
            north = east;
        foreach (IReadOnlyList<Position> ring in rings)
        {
            foreach (Position vertex in ring.AsArray())
            {
                double x = vertex.X,
                    y = vertex.Y;
                (west, east, south, north) = (
                    double.MinNative(west, x),
                    double.MaxNative(east, x),
                    double.MinNative(south, y),
                    double.MaxNative(north, y)
                );
            }
        }

        return new Bounds(west, east, south, north);
    }

    public Bounds Including(Position point) =>
        new(
            double.MinNative(West, point.X),
            double.MaxNative(East, point.X),
            double.MinNative(South, point.Y),
            double.MaxNative(North, point.Y)
        );

    /// <summary>The point at these fractions of the width and the height.</summary>
    public Position At(double eastward, double northward) => new(West + eastward * Width, South + northward * Height);
}
