namespace Oav;

/// <summary>What a domain or a background may know of the analysis that uses it.</summary>
/// <param name="observations">All the observations, at all times.</param>
/// <param name="warn">Receives warnings.</param>
public sealed class PluginContext(ObservationSet observations, Action<string> warn)
{
    /// <summary>All the observations, including times outside the period of the results.</summary>
    public ObservationSet Observations { get; } = observations;

    /// <summary>The surface that positions lie on.</summary>
    public Surface Surface => Observations.Surface;

    /// <summary>Tells the user of something that was left out, mended or doubtful.</summary>
    public void Warn(string message) => warn(message);
}
