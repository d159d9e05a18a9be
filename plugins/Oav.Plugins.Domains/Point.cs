namespace Oav.Plugins;

/// <summary>The value at one place.</summary>
[Plugin("point", "The value at one place.")]
public sealed class Point : Domain
{
    /// <summary>Where it is.</summary>
    [Parameter("Its position, as [lon, lat] or [x, y].")]
    public required Position At { get; init; }

    /// <summary>Gives the error and the band of what a station there would report.</summary>
    [Parameter("Give the error and the band of what a station there would report, observation error included.")]
    public bool AsReported { get; init; }

    /// <inheritdoc/>
    public override IReadOnlyList<Target> Resolve(PluginContext context) =>
        [new Target(Name ?? "point", new PointRegion(At)) { AsReported = AsReported }];
}
