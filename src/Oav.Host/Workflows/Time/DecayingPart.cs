using Oav.Host.Settings;

namespace Oav;

/// <summary>A share of a variance whose correlation falls as exp(−lag / days).</summary>
public sealed record DecayingPart
{
    /// <summary>The share of the variance.</summary>
    [Parameter("The share of the variance.", AtLeast = 0, AtMost = 1)]
    public required double Share { get; init; }

    /// <summary>The lag at which its correlation is 1/e.</summary>
    [Parameter("The lag at which its correlation is 1/e.", Unit = "days", Above = 0)]
    public required double Days { get; init; }
}
