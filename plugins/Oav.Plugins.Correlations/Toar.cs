namespace Oav.Plugins;

/// <summary>ρ = (1 + x + x²/3) exp(−x), with x = r / scale: Matérn's model at smoothness 5/2.</summary>
[Plugin(
    "toar",
    "Third-order autoregressive: fields with a curvature.",
    Formula = "(1 + x + x^2/3) exp(-x)",
    IsCandidate = true,
    IsProvenValid = true
)]
public sealed class Toar : IsotropicCorrelation
{
    /// <inheritdoc/>
    public override int Dimensions => int.MaxValue;

    /// <inheritdoc/>
    public override double Evaluate(double x) => (1 + x + x * x / 3) * Math.Exp(-x);
}
