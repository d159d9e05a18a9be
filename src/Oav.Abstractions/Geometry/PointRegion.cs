namespace Oav;

/// <summary>A single point: averaging over it is interpolation.</summary>
/// <param name="position">Where it is.</param>
public sealed class PointRegion(Position position) : Region
{
    /// <summary>Where it is.</summary>
    public Position Position { get; } = position;
}
