namespace Oav.Host.Data;

/// <summary>How a level varies over the year, in twelve coefficients: one for each month, or a periodic cubic spline for finer data.</summary>
/// <param name="IsSmooth">Whether it is the spline, whose knots lie in the middles of the months.</param>
internal sealed record AnnualCycle(bool IsSmooth)
{
    public const int Size = 12;

    private static readonly double[] Whole = [1];

    /// <summary>The calendar month, from 0. Annual data have only that one.</summary>
    public static int MonthOf(TimeStamp time) => time.Start.Month - 1;

    /// <summary>Monthly values are often dated by a day, so it is the spacing that tells, not the form of the times.</summary>
    public static bool AreFinerThanMonthly(IReadOnlyList<Snapshot> times) =>
        times.DistinctBy(time => TimeAxis.MonthNumber(time.Time.Start)).Count() < times.Count;

    public CycleWeights At(TimeStamp time)
    {
        if (!IsSmooth)
        {
            return new CycleWeights(MonthOf(time), Whole);
        }

        double days = DateTime.IsLeapYear(time.Start.Year) ? 366 : 365;
        double place = Size * (time.Start.DayOfYear - 0.5) / days - 0.5;
        int knot = (int)Math.Floor(place);
        return Spline(knot, place - knot);
    }

    /// <summary>The weights in the middle of a month.</summary>
    public CycleWeights InMonth(int month) => IsSmooth ? Spline(month, 0) : new CycleWeights(month, Whole);

    /// <summary>What the value in the middle of each month contributes to the value at a time.</summary>
    public double[] MonthShares(TimeStamp time)
    {
        CycleWeights weights = At(time);
        var shares = new double[Size];
        for (int i = 0; i < weights.Values.Length; i++)
        {
            for (int lag = 0; lag < (IsSmooth ? Size : 1); lag++)
            {
                shares[(weights.IndexOf(i) + lag) % Size] += weights.Values[i] * (IsSmooth ? CoefficientAt(lag) : 1);
            }
        }

        return shares;
    }

    /// <summary>The spline that is 1 at one knot and 0 at the others, from the inverse of the circulant matrix (1, 4, 1)/6.</summary>
    private static double CoefficientAt(int lag)
    {
        double root = Math.Sqrt(3) - 2;
        return Math.Sqrt(3) * (Math.Pow(root, lag) + Math.Pow(root, Size - lag)) / (1 - Math.Pow(root, Size));
    }

    private static CycleWeights Spline(int knot, double past)
    {
        static double Outer(double x) => x * x * x / 6;
        static double Inner(double x) => (4 - 6 * x * x + 3 * x * x * x) / 6;
        return new CycleWeights((knot + Size - 1) % Size, [Outer(1 - past), Inner(past), Inner(1 - past), Outer(past)]);
    }
}
