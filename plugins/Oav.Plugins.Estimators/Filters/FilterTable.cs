using System.Collections.Concurrent;
using Oav.Numerics;

namespace Oav.Plugins;

/// <summary>Interpolates a function of distance that a filter gives only by a long sum. It is safe on several threads.</summary>
/// <remarks>The function is even and holds no wave shorter than 20 knots, so cubics are good to 2e-4 of its peak at worst.</remarks>
internal sealed class FilterTable(OptimumFilter filter, Func<double, double> function)
{
    private readonly double _step = 0.3 / filter.HighestWavenumber;
    private readonly ConcurrentDictionary<long, double> _knots = new();

    /// <summary>A thousand spacings from the centre a filter has no weight left, and the sum would be endless.</summary>
    public double At(double distance)
    {
        double place = Math.Min(distance / _step, 12_000), t = place - Math.Floor(place);
        long knot = (long)place;
        return ((t + 1) * (t - 2) * ((t - 1) * Knot(knot) - t * Knot(knot + 1)) / 2) + (t * (t - 1) * ((t + 1) * Knot(knot + 2) - (t - 2) * Knot(knot - 1)) / 6);
    }

    private double Knot(long index) => _knots.TryGetValue(index, out double value) ? value : _knots[index] = function(Math.Abs(index) * _step);
}
