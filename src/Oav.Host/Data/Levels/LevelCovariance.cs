namespace Oav.Host.Data;

/// <summary>The covariance of the errors of two weighted sums of levels.</summary>
/// <param name="OfMeans">That of their means over the year.</param>
/// <param name="OfCycles">That of their annual cycles, in an average month.</param>
/// <param name="Months">The factor of each calendar month.</param>
internal readonly record struct LevelCovariance(double OfMeans, double OfCycles, double[] Months)
{
    public double At(TimeStamp time) => OfMeans + Months[AnnualCycle.MonthOf(time)] * OfCycles;
}
