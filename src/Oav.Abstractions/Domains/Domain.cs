namespace Oav;

/// <summary>Says what is to be estimated, as one or more named regions. The host does the integrals.</summary>
[PluginKind("domain")]
public abstract class Domain : Plugin
{
    /// <summary>What results call this domain, or null for the plugin's own choice.</summary>
    [Parameter("What the results call this domain.")]
    public string? Name { get; init; }

    /// <summary>Weighs each area by a raster, such as population. The host applies it.</summary>
    [Parameter("A raster that weighs each area, such as population or land fraction.")]
    public DomainWeights? WeightedBy { get; init; }

    /// <summary>Cuts each area into bands of the terrain's height. The host applies it.</summary>
    [Parameter("Cuts each area into bands of the terrain's height, as [1500, 2000, 3000] or {\"step\": 500}.")]
    public HeightBands? HeightBands { get; init; }

    /// <summary>The things to estimate, with distinct names. It is called once for an analysis.</summary>
    /// <exception cref="InputException">The parameters or files do not describe a domain on this surface.</exception>
    public abstract IReadOnlyList<Target> Resolve(PluginContext context);
}
