namespace Oav.Host.Solving;

/// <summary>The reports that weights on one network are applied to.</summary>
/// <param name="Values">For each time, the deviation from the background at each site.</param>
/// <param name="Fit">The fit of the mean to them.</param>
/// <param name="Times">Their spreads and slopes.</param>
internal sealed record NetworkReports(ReadOnlyMemory<double>[] Values, Lazy<MeanFit> Fit, TimeFit[] Times)
{
    /// <summary>No reports, for work that needs only weights and their errors.</summary>
    public static NetworkReports None(HostNetwork network) => new([], new(() => MeanFit.Of(network, [])), []);
}
