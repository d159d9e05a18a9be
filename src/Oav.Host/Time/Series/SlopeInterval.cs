using MathNet.Numerics.Distributions;
using MathNet.Numerics.RootFinding;

namespace Oav.Host;

/// <summary>The 95% interval of a least-squares slope whose residuals are serially correlated.</summary>
/// <remarks>
/// The residuals are averaged in at most 50 blocks, so that slow variations count and not only the lag of one step. The blocks
/// are taken as autoregressive. Their lag-one correlation φ would be underestimated from so few, and is uncertain, so no single
/// value is used: Student's interval is averaged over φ, with the restricted likelihood as the weight.
/// </remarks>
internal static class SlopeInterval
{
    private const int MostBlocks = 50;
    private const int Nodes = 40;

    /// <param name="times">The regressor.</param>
    /// <param name="residuals">What the line and the cycles leave.</param>
    /// <param name="cycleTerms">How many terms besides the slope were fitted.</param>
    /// <param name="stepDays">The step of the series.</param>
    public static double HalfWidth(double[] times, double[] residuals, int cycleTerms, double stepDays)
    {
        int size = (times.Length + MostBlocks - 1) / MostBlocks, count = times.Length / size;
        double[] Blocks(double[] values) =>
            [.. Enumerable.Range(0, count).Select(block => values[(int)((long)block * values.Length / count)..(int)((block + 1L) * values.Length / count)].Average())];
        double[] x = Blocks(times), y = Blocks(residuals);
        double center = x.Average(), spread = x.Sum(time => (time - center) * (time - center));
        double[] coefficients = Array.ConvertAll(x, time => (time - center) / spread), ones = [.. Enumerable.Repeat(1.0, count)];

        // Blocks shorter than a year have lost their share of the freedom that the cycles took.
        double freedom = (count - 2) * (size * stepDays < 360 ? (times.Length - cycleTerms - 1.0) / (times.Length - 2) : 1);
        double[] scales = new double[Nodes], weights = new double[Nodes];
        for (int node = 0; node < Nodes; node++)
        {
            // With φ = cos θ the nodes crowd toward ±1, where the scale changes fastest. Then dφ = sin θ dθ.
            (double sin, double phi) = double.SinCosPi((node + 0.5) / Nodes);
            double[] Whiten(double[] values) => [.. values.Select((value, i) => i == 0 ? sin * value : value - phi * values[i - 1])];
            double[] level = Whiten(ones), line = Without(Whiten(x), level), rest = Without(Without(Whiten(y), level), line);
            double squares = ExponentialSum.Dot(rest, rest);
            if (!(squares > 0))
            {
                return 0;
            }

            scales[node] = Math.Sqrt(squares / freedom * new ExponentialSum(0, [(1, phi)]).Variance(coefficients)) / sin;
            weights[node] = 2 * Math.Log(sin) - (Math.Log(ExponentialSum.Dot(level, level) * ExponentialSum.Dot(line, line)) + (count - 2) * Math.Log(squares)) / 2;
        }

        double largest = weights.Max();
        weights = Array.ConvertAll(weights, weight => Math.Exp(weight - largest));
        double total = weights.Sum(), unit = ExponentialSum.Dot(weights, scales) / total;
        double Excess(double width) => weights.Select((weight, node) => weight * StudentT.CDF(0, scales[node] / unit, freedom, -width)).Sum() / total - 0.025;

        // By Markov's inequality the root lies below 40 times the mean of |t| × scale, and that mean is under 2 units.
        return unit * Brent.FindRoot(Excess, 0, 80, 1e-10, 200);
    }

    private static double[] Without(double[] values, double[] direction)
    {
        double factor = ExponentialSum.Dot(values, direction) / ExponentialSum.Dot(direction, direction);
        return [.. values.Select((value, i) => value - factor * direction[i])];
    }
}
