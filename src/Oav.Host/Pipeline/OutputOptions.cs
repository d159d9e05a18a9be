namespace Oav;

/// <summary>What an analysis keeps besides its estimates.</summary>
public sealed record OutputOptions
{
    /// <summary>Whether to keep every weight.</summary>
    [Parameter("Write every weight to weights.csv.")]
    public bool Weights { get; init; }
}
