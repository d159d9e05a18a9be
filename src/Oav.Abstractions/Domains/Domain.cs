namespace Oav;

/// <summary>Says what is to be estimated, as one or more named regions. The host does the integrals.</summary>
[PluginKind("domain")]
public abstract class Domain : Plugin
{
    /// <summary>What results call this domain, or null for the plugin's own choice.</summary>
    [Parameter("What the results call this domain.")]
    public string? Name { get; init; }

    /// <summary>The things to estimate, with distinct names. It is called once for an analysis.</summary>
    /// <exception cref="InputException">The parameters or files do not describe a domain on this surface.</exception>
    public abstract IReadOnlyList<Target> Resolve(PluginContext context);
}
