namespace Oav.Host;

/// <summary>Measures of place and spread that a few wild values do not move. They sort what they are given.</summary>
internal static class Robust
{
    // The 80th percentile of the size of a standard normal variable.
    private const double NormalSize = 1.2816;

    public static double Median(Span<double> values) => Quantile(values, 0.5);

    public static double Quantile(Span<double> values, double fraction)
    {
        values.Sort();
        double place = fraction * (values.Length - 1);
        return double.Lerp(values[(int)place], values[(int)Math.Ceiling(place)], place - (int)place);
    }

    /// <summary>The standard deviation about zero, if the values are normal; zero if there are none.</summary>
    /// <remarks>Zeros are passed over, or dry days would leave a rain gauge no spread at all.</remarks>
    public static double Spread(IEnumerable<double> values) =>
        values.Select(Math.Abs).Where(size => size > 0).ToArray() is { Length: > 0 } sizes ? Quantile(sizes, 0.8) / NormalSize : 0;
}
