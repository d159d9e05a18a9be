namespace Oav;

/// <summary>A mean that is linear in covariates, with coefficients that are unknown at each time.</summary>
public sealed record Mean
{
    /// <summary>The covariates. With any, the constant is unknown too, even where there is a background.</summary>
    [Parameter("Covariates, such as elevation, or coordinates, in which the mean is linear. An empty list switches them off.", Shorthand = true)]
    public IReadOnlyList<string> Covariates { get; init; } = [];
}
