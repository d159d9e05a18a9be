namespace Oav;

/// <summary>One model in a sum of models.</summary>
public sealed record MixturePart
{
    /// <summary>Its share of the variance, relative to the other parts.</summary>
    [Parameter("This part's share of the variance, relative to the other parts.", AtLeast = 0)]
    public double Weight { get; init; } = ParameterAttribute.Unknown;

    /// <summary>Its correlation.</summary>
    [Parameter("This part's correlation.", Inline = true)]
    public required Correlation Model { get; init; }
}
