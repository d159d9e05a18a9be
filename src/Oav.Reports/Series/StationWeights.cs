namespace Oav.Reports;

/// <summary>The weights that one estimator gives the reports of one variable, for the first domain at the featured time.</summary>
internal sealed record StationWeights(string Variable, Places Places, double[] Values)
{
    /// <summary>Null if no station has a weight. Weights on different variables have different units, so those on the quantity's own are taken, or else on the first.</summary>
    public static StationWeights? Of(Estimates estimates, int estimator)
    {
        if (estimates.Result.Table.WeightsAt(estimates.Row(0, 0, estimates.Featured, estimator)) is not { Item1.Length: > 0 } kept)
        {
            return null;
        }

        IReadOnlyList<Site> all = estimates.Result.Prepared.Observations.Sites;
        string variable = all[kept.Item1[0]].Variable;
        foreach (int site in kept.Item1)
        {
            variable = all[site].Variable == estimates.Quantities[0] ? all[site].Variable : variable;
        }

        List<Site> sites = [];
        var values = new double[kept.Item1.Length];
        for (int i = 0; i < values.Length; i++)
        {
            if (all[kept.Item1[i]].Variable == variable)
            {
                values[sites.Count] = kept.Item2[i];
                sites.Add(all[kept.Item1[i]]);
            }
        }

        return new StationWeights(variable, Places.Of(sites), Arrays.First(values, sites.Count));
    }

    /// <summary>The stations that a map must show: all of a small network, and otherwise those with some weight.</summary>
    public Places Notable()
    {
        double least = Values.Length <= 60 ? 0 : 0.02 * Extent.Of(Values).Largest;
        double[] x = new double[Values.Length], y = new double[Values.Length];
        int count = 0;
        for (int i = 0; i < Values.Length; i++)
        {
            if (Math.Abs(Values[i]) >= least)
            {
                (x[count], y[count++]) = (Places.X[i], Places.Y[i]);
            }
        }

        return new Places(Arrays.First(x, count), Arrays.First(y, count));
    }
}
