using Oav.Formats;
using Oav.Host.Settings;

namespace Oav.Host.Data;

/// <summary>The rasters that give an analysis's covariates at its sites and over its targets. It is safe on several threads.</summary>
internal sealed class CovariateRasters
{
    /// <summary>The covariate that is the height of the ground, in metres.</summary>
    public const string Elevation = "elevation";

    public static CovariateRasters None { get; } = new();

    /// <summary>The covariates that have a raster.</summary>
    public IReadOnlyList<string> Names { get; } = [];

    /// <exception cref="InputException">A raster cannot be read, or does not suit the stations.</exception>
    public static CovariateRasters Open(IReadOnlyDictionary<string, GridSource>? sources, Surface surface, RunContext context) =>
        sources is { Count: > 0 } ? throw new NotSupportedException() : None;

    /// <summary>Whether a covariate has a raster with a map for each time.</summary>
    public bool ChangesWithTime(string name) => Names.Contains(name);

    /// <summary>The observations with every covariate: those that last on the sites, and those that change among each time's columns.</summary>
    public ObservationSet Fill(ObservationSet observations) => Names.Count == 0 ? observations : throw new NotSupportedException();

    /// <summary>Some sites with the lasting covariates that they lack; NaN where a raster has none.</summary>
    public Site[] Fill(IReadOnlyList<Site> sites) => Names.Count == 0 ? [.. sites] : throw new NotSupportedException();

    /// <summary>The places of a domain, weighted and cut into bands as it asks, with their lasting covariates; NaN where a raster has none.</summary>
    public IReadOnlyList<Target> Cover(Domain domain, IReadOnlyList<Target> places) => Names.Count == 0 ? places : throw new NotSupportedException();

    /// <summary>The mean of a changing covariate over a target at a time; NaN where the raster has none.</summary>
    public double MeanAt(string name, Target target, TimeStamp time) => throw new NotSupportedException($"{Names}");

    /// <summary>An area as about so many points, which keep its mean and its spread of some lasting covariates.</summary>
    public CovariateNodes NodesOf(Region area, IReadOnlyList<string> names, int count) => throw new NotSupportedException($"{Names}");
}
