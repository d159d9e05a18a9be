using Oav.Host.Data;
using Oav.Host.Solving;

namespace Oav.Host.Workflows;

/// <summary>The sums behind a <see cref="ValidationScore"/>.</summary>
internal readonly record struct MissTally(
    long Count,
    long Covered,
    double Misses,
    double Squares,
    double Stated,
    double Standardized,
    double Variances
)
{
    public static MissTally operator +(MissTally left, MissTally right) =>
        new(
            left.Count + right.Count,
            left.Covered + right.Covered,
            left.Misses + right.Misses,
            left.Squares + right.Squares,
            left.Stated + right.Stated,
            left.Standardized + right.Standardized,
            left.Variances + right.Variances
        );

    /// <param name="miss">The predicted less the observed value.</param>
    /// <param name="stated">What is stated about the miss.</param>
    /// <param name="variance">The variance of the report.</param>
    public static MissTally Of(double miss, Uncertainty stated, double variance) =>
        new(
            1,
            Math.Abs(miss) <= stated.HalfWidth ? 1 : 0,
            miss,
            miss * miss,
            stated.Variance,
            miss == 0 ? 0 : miss * miss / stated.Variance,
            variance
        );

    /// <summary>For each variable, the score of all stations together and then of each.</summary>
    /// <param name="sites">The sites.</param>
    /// <param name="tallies">The tally of each.</param>
    public static IEnumerable<ValidationScore> Scores(IReadOnlyList<Site> sites, IEnumerable<MissTally> tallies) =>
        sites
            .Zip(tallies, (site, tally) => (site, tally))
            .Where(entry => entry.tally.Count > 0)
            .GroupBy(entry => entry.site.Variable)
            .SelectMany(variable =>
                variable
                    .GroupBy(entry => entry.site.Station, entry => entry.tally)
                    .Select(station => Score(station, variable.Key, station.Key))
                    .Prepend(Score(variable.Select(entry => entry.tally), variable.Key, null))
            );

    private static ValidationScore Score(IEnumerable<MissTally> tallies, string variable, string? station)
    {
        MissTally sum = tallies.Aggregate((left, right) => left + right);
        return new ValidationScore
        {
            Variable = variable,
            Station = station,
            Count = sum.Count,
            Bias = sum.Misses / sum.Count,
            RmsMiss = Math.Sqrt(sum.Squares / sum.Count),
            StatedError = Math.Sqrt(sum.Stated / sum.Count),
            RmsStandardizedMiss = Math.Sqrt(sum.Standardized / sum.Count),
            Coverage = (double)sum.Covered / sum.Count,
            RelativeError = Math.Sqrt(sum.Stated / sum.Variances),
        };
    }
}
