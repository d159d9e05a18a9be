namespace Oav.Host.Data;

/// <summary>Takes the covariates' part out of the values of one time, with slopes that a few wild values do not move.</summary>
/// <remarks>
/// A slope is the weighted median of the slopes between neighbours, which minimises the sum of the absolute misses. Between
/// neighbours, the large scales of the field cannot pass for the effect of a covariate.
/// </remarks>
internal static class CovariateSlopes
{
    // With fewer, one gross error would set the slope.
    private const int FewestPairs = 10;

    // Covariates that go together share out their effect over a few rounds.
    private const int Rounds = 3;

    /// <param name="values">The values, which become the residuals. The array may run on beyond the sites.</param>
    /// <param name="covariates">Each covariate at the same sites; NaN where a site has none.</param>
    /// <param name="pairs">Neighbours, as indices into both.</param>
    public static void Remove(double[] values, double[][] covariates, List<(int First, int Second)> pairs)
    {
        for (int round = 0; round < (covariates.Length > 1 ? Rounds : 1); round++)
        {
            foreach (double[] covariate in covariates.Where(covariate => Array.TrueForAll(covariate, double.IsFinite)))
            {
                double slope = SlopeOf(values, covariate, pairs);
                for (int site = 0; site < covariate.Length; site++)
                {
                    values[site] -= slope * (covariate[site] - covariate[0]);
                }
            }
        }
    }

    private static double SlopeOf(double[] values, double[] covariate, List<(int First, int Second)> pairs)
    {
        pairs = pairs.FindAll(pair => covariate[pair.First] != covariate[pair.Second]);
        if (pairs.Count < FewestPairs)
        {
            return 0;
        }

        double[] steps = [.. pairs.Select(pair => covariate[pair.First] - covariate[pair.Second])];
        double[] slopes = [.. pairs.Select((pair, i) => (values[pair.First] - values[pair.Second]) / steps[i])];
        Array.Sort(slopes, steps);
        double rest = steps.Sum(Math.Abs) / 2;
        int middle = 0;
        for (; rest > Math.Abs(steps[middle]); middle++)
        {
            rest -= Math.Abs(steps[middle]);
        }

        return slopes[middle];
    }
}
