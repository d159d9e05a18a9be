namespace Oav.Numerics;

/// <summary>The sum of a raster over some land, and how much of that land it covers.</summary>
/// <param name="Whole">The weight of all the land.</param>
/// <param name="Inside">The weight of what lies within the raster.</param>
/// <param name="Covered">The weight of what has a value, too.</param>
/// <param name="Sum">The weighted sum of those values.</param>
internal readonly record struct CoveredSum(double Whole, double Inside, double Covered, double Sum)
{
    /// <summary>The mean of the covered part; NaN if there is none.</summary>
    public double Mean => Covered > 0 ? Sum / Covered : double.NaN;

    public double OutsideShare => 1 - Inside / Whole;

    public double VoidShare => (Inside - Covered) / Whole;

    public double MissingShare => 1 - Covered / Whole;

    public static CoveredSum operator +(CoveredSum one, CoveredSum other) =>
        new(one.Whole + other.Whole, one.Inside + other.Inside, one.Covered + other.Covered, one.Sum + other.Sum);
}
