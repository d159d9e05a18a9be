namespace Oav;

/// <summary>The correlation of a sum of independent fields. The host integrates each part exactly.</summary>
public abstract class MixtureCorrelation : Correlation
{
    /// <summary>The parts, with weights of zero or more. The host scales the weights to sum to one.</summary>
    public abstract IReadOnlyList<MixturePart> Decompose();
}
