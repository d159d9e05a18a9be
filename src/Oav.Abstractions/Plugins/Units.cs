namespace Oav;

/// <summary>Units that the host understands, for <see cref="ParameterAttribute.Unit"/>.</summary>
public static class Units
{
    /// <summary>Kilometres on the sphere; the unit of x and y on the plane.</summary>
    public const string Length = "length";

    /// <summary>An angle in degrees.</summary>
    public const string Degrees = "degrees";

    /// <summary>The unit of the observed values.</summary>
    public const string Data = "data units";

    /// <summary>The square of the unit of the observed values.</summary>
    public const string DataSquared = "data units squared";
}
