namespace Oav;

/// <summary>A reference curve y = y₀ (x / x₀)^power, such as the square-root law.</summary>
public sealed record ChartGuide
{
    /// <summary>What the legend calls it.</summary>
    [Parameter("What the legend calls it.")]
    public required string Label { get; init; }

    /// <summary>The exponent: 0 is a level line, and −0.5 the square-root law.</summary>
    [Parameter("The exponent: 0 is a level line, and -0.5 the square-root law.")]
    public double Power { get; init; }

    /// <summary>The point (x₀, y₀); the first point of the first line by default.</summary>
    [Parameter("A point [x, y] on the curve. The first point of the first line by default.")]
    public Position? Through { get; init; }
}
