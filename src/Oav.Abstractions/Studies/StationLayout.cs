namespace Oav;

/// <summary>Generates the positions of a network for a study. The stations are named 1, 2, 3 and so on.</summary>
[PluginKind("layout")]
public abstract class StationLayout : Plugin
{
    /// <summary>What the positions lie on.</summary>
    [Parameter("What the positions lie on. On the sphere they are longitude and latitude, in degrees.")]
    public Surface Surface { get; init; }

    /// <summary>At least one position. The same settings must give the same positions.</summary>
    public abstract IReadOnlyList<Position> Generate();
}
