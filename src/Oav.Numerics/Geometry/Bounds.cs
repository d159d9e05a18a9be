namespace Oav.Numerics;

/// <summary>A rectangle in two coordinates.</summary>
internal readonly record struct Bounds(double West, double East, double South, double North)
{
    public static Bounds Empty => new(double.PositiveInfinity, double.NegativeInfinity, double.PositiveInfinity, double.NegativeInfinity);

    public double Width => East - West;

    public double Height => North - South;

    public static Bounds Of(IEnumerable<IReadOnlyList<Position>> rings)
    {
        Bounds bounds = Empty;
        foreach (IReadOnlyList<Position> ring in rings)
        {
            for (int i = 0; i < ring.Count; i++)
            {
                bounds = bounds.Including(ring[i]);
            }
        }

        return bounds;
    }

    public Bounds Including(Position point) =>
        new(double.MinNative(West, point.X), double.MaxNative(East, point.X), double.MinNative(South, point.Y), double.MaxNative(North, point.Y));

    /// <summary>The point at these fractions of the width and the height.</summary>
    public Position At(double eastward, double northward) => new(West + eastward * Width, South + northward * Height);
}
