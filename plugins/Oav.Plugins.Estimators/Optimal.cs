using Oav.Numerics;

namespace Oav.Plugins;

/// <summary>The weights with the least error: C w = z (Gandin 1993, eqs. 16–21). Without a background they sum to one.</summary>
[Plugin("optimal", "The weights with the least error.", Formula = "C w = z", IsDefault = true)]
public sealed class Optimal : Estimator
{
    /// <summary>Makes the weights sum to one even where there is a background.</summary>
    [Parameter("Make the weights sum to one even where there is a background.")]
    public bool Normalize { get; init; }

    /// <summary>Uses only so many reports, those nearest to the domain's centre.</summary>
    [Parameter("Use only so many reports, those nearest to the domain's centre. All by default.", AtLeast = 1)]
    public int? Neighbors { get; init; }

    /// <summary>Uses only the reports within this distance of the domain's centre.</summary>
    [Parameter("Use only the reports within this distance of the domain's centre.", Unit = Units.Length, Above = 0)]
    public double? Radius { get; init; }

    /// <inheritdoc/>
    public override Weigher Prepare(Network network)
    {
        IReadOnlyList<Constraint>? constraints = Normalize || !network.MeanIsKnown ? network.Unbiased : null;
        return target => network.Optimal(target, SitesFor(network, target), constraints);
    }

    private IReadOnlyList<int>? SitesFor(Network network, Target target) => Neighbors is null && Radius is null
        ? null
        : network.Nearest(target.Region.Center(network.Surface), Neighbors ?? int.MaxValue, Radius ?? double.PositiveInfinity);
}
