namespace Oav.Plugins;

/// <summary>Where some reports lie about a point, and how densely.</summary>
internal sealed class Neighborhood
{
    private const int MostForDensity = 100;

    private readonly (double East, double North)[] _offsets;

    public Neighborhood(Network network, IReadOnlyList<int> sites, Position center)
    {
        (Distances, _offsets) = (new double[sites.Count], new (double, double)[sites.Count]);
        (double sinCenter, double cosCenter) = double.SinCosPi(center.Y / 180);
        for (int i = 0; i < sites.Count; i++)
        {
            Position position = network.Sites[sites[i]].Position;
            (Distances[i], _offsets[i]) = (network.Surface.Chord(center, position), (position.X - center.X, position.Y - center.Y));
            if (network.Surface == Surface.Sphere)
            {
                ((double sin, double cos), (double sinTurn, double cosTurn)) = (double.SinCosPi(position.Y / 180), double.SinCosPi(_offsets[i].East / 180));
                _offsets[i] = (SurfaceGeometry.EarthRadius * cos * sinTurn, SurfaceGeometry.EarthRadius * (cosCenter * sin - sinCenter * cos * cosTurn));
            }
        }

        // The nearest n of evenly spread reports fill a disc, in which the mean of r² is n × area / 2π.
        double[] sorted = [.. Distances];
        Array.Sort(sorted);
        int count = Math.Min(sorted.Length, MostForDensity);
        AreaPerReport = 2 * Math.PI * sorted.Take(count).Sum(distance => distance * distance) / (count * count);
    }

    /// <summary>The straight-line distance of each report.</summary>
    public double[] Distances { get; }

    /// <summary>Larger at an edge or a gap, where the reports fill only part of their disc.</summary>
    public double AreaPerReport { get; }

    /// <summary>Makes weights sum to one, and moves their centre of mass toward the point.</summary>
    /// <remarks>
    /// Thompson's filter passes a linear field unchanged, but one-sided weights turn its slope into an error. They are tilted
    /// by the amount that best trades that error against the noise that tilting adds. Symmetric weights stay as they are.
    /// </remarks>
    public double[] Balance(double[] weights, RadialStatistics statistics)
    {
        // Reports that crowd into a negative lobe can bring the sum near zero, and dividing by it would magnify the noise.
        if (weights.Sum() <= 0.1 * weights.Sum(Math.Abs))
        {
            weights = Array.ConvertAll(weights, weight => Math.Max(weight, 0));
        }

        if (weights.Sum() < 1e-100)
        {
            double reach = Distances.Min() * (1 + 1e-9);
            weights = Array.ConvertAll(Distances, distance => distance <= reach ? 1.0 : 0);
        }

        double sum = weights.Sum(), size = weights.Sum(Math.Abs);
        weights = Array.ConvertAll(weights, weight => weight / sum);
        Tilt(weights, Array.ConvertAll(weights, weight => Math.Abs(weight) * sum / size), statistics);
        return weights;
    }

    /// <summary>Subtracts share × (c · d), with d the offset from the shares' centre, to minimise slope variance × |Σ w x|² + noise × Σ w².</summary>
    private void Tilt(double[] weights, double[] shares, RadialStatistics statistics)
    {
        (double east, double north, double leanEast, double leanNorth, double spread) = (0, 0, 0, 0, 0);
        for (int i = 0; i < weights.Length; i++)
        {
            (double x, double y) = _offsets[i];
            (east, north, leanEast, leanNorth) = (east + shares[i] * x, north + shares[i] * y, leanEast + weights[i] * x, leanNorth + weights[i] * y);
            spread += shares[i] * Distances[i] * Distances[i];
        }

        if (leanEast * leanEast + leanNorth * leanNorth <= 1e-20 * spread)
        {
            return;
        }

        // Errors that are correlated count for more than their number.
        double slope = 2 * (statistics.Covariance(0) - statistics.Covariance(Math.Sqrt(spread))) / spread;
        double noise = statistics.ErrorVariance * (statistics.ErrorCorrelation is { } correlation ? Math.Max(1, Distances.Sum(correlation)) : 1);
        (double sxx, double sxy, double syy, double a, double b, double d, double p, double q) = (0, 0, 0, 0, 0, 0, 0, 0);
        for (int i = 0; i < weights.Length; i++)
        {
            (double x, double y, double share) = (_offsets[i].East - east, _offsets[i].North - north, shares[i]);
            (sxx, sxy, syy) = (sxx + share * x * x, sxy + share * x * y, syy + share * y * y);
            (a, b, d) = (a + noise * share * share * x * x, b + noise * share * share * x * y, d + noise * share * share * y * y);
            (p, q) = (p + noise * share * weights[i] * x, q + noise * share * weights[i] * y);
        }

        (a, b, d) = (a + slope * (sxx * sxx + sxy * sxy), b + slope * sxy * (sxx + syy), d + slope * (sxy * sxy + syy * syy));
        (p, q) = (p + slope * (sxx * leanEast + sxy * leanNorth), q + slope * (sxy * leanEast + syy * leanNorth));

        // Reports in one line leave the tilt across it free, and it is then taken as zero.
        (double trace, double determinant) = (a + d, a * d - b * b);
        (double tiltEast, double tiltNorth) = sxx + syy <= 1e-12 * spread || !(trace > 0) ? (0, 0)
            : determinant > 1e-9 * trace * trace ? ((d * p - b * q) / determinant, (a * q - b * p) / determinant)
            : (p / trace, q / trace);
        for (int i = 0; i < weights.Length; i++)
        {
            weights[i] -= shares[i] * (tiltEast * (_offsets[i].East - east) + tiltNorth * (_offsets[i].North - north));
        }
    }
}
