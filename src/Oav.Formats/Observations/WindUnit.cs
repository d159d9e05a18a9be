namespace Oav;

/// <summary>The unit of the winds in a table.</summary>
public enum WindUnit
{
    /// <summary>Metres per second.</summary>
    Mps,

    /// <summary>Nautical miles of 1,852 m per hour.</summary>
    Knots,

    /// <summary>Kilometres per hour.</summary>
    Kmh,

    /// <summary>Statute miles per hour.</summary>
    Mph,
}
