namespace Oav.Plugins;

/// <summary>Another estimator, on the plain means of clusters of stations (Gandin 1993, section 7).</summary>
[Plugin("superobs", "Another estimator, on the means of clusters of nearby stations.")]
public sealed class Superobs : WrappingEstimator
{
    /// <summary>A cluster takes the stations within this distance of its first.</summary>
    [Parameter("A cluster takes the stations within this distance of its first.", Unit = Units.Length, Above = 0)]
    public required double Spacing { get; init; }

    /// <inheritdoc/>
    public override Weigher Prepare(Network network) => PrepareInner(network, StationClusters.Of(network, Spacing));
}
