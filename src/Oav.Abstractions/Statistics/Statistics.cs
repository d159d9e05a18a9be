namespace Oav;

/// <summary>How the field and the observation errors covary.</summary>
public sealed record Statistics
{
    /// <summary>How the field's correlation falls with distance.</summary>
    [Parameter("How the field's correlation falls with distance.")]
    public Correlation? Correlation { get; init; }

    /// <summary>The variance of the field about its background.</summary>
    [Parameter("The variance of the field about its background.", Unit = Units.DataSquared, Above = 0)]
    public PerVariable? Variance { get; init; }

    /// <summary>The errors of the observations.</summary>
    [Parameter("The errors of the observations.")]
    public ObservationError? ObservationError { get; init; }

    /// <summary>Statistics for some calendar months, which take the place of the others there.</summary>
    [Parameter("Statistics for some calendar months, which take the place of the others there.")]
    public IReadOnlyList<Season>? Seasons { get; init; }
}
