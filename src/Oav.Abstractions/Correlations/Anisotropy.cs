namespace Oav;

/// <summary>Puts a model's scale along an azimuth, and a fraction of it across.</summary>
public sealed record Anisotropy
{
    /// <summary>The direction of the longest scale, in degrees clockwise from north or from +y.</summary>
    [Parameter("The direction of the longest scale, clockwise from north or from +y.", Unit = Units.Degrees)]
    public double Azimuth { get; init; } = ParameterAttribute.Unknown;

    /// <summary>The scale across that direction over the scale along it.</summary>
    [Parameter("The scale across the azimuth over the scale along it.", Above = 0, AtMost = 1)]
    public double Ratio { get; init; } = ParameterAttribute.Unknown;
}
