using Oav.Host.Model;

namespace Oav.Host.Workflows;

/// <summary>The weights that smooth one value, and how good they are.</summary>
/// <param name="Sites">The values that are drawn on.</param>
/// <param name="Weights">The weight of each.</param>
/// <param name="Noise">The RMS error of the value before smoothing.</param>
/// <param name="Error">Its RMS error after.</param>
/// <param name="ChangeVariance">The expected square of what smoothing changes it by.</param>
internal sealed record Stencil(int[] Sites, double[] Weights, double Noise, double Error, double ChangeVariance)
{
    /// <summary>Whether the value is left as it is, because the filter would not lower its error.</summary>
    public bool KeepsValue => Error == Noise;

    /// <summary>The weighted sum of values that are indexed by site.</summary>
    public double Apply(double[] values)
    {
        double sum = 0;
        for (int i = 0; i < Sites.Length; i++)
        {
            sum += Weights[i] * values[Sites[i]];
        }

        return sum;
    }
}
