namespace Oav.Plugins;

/// <summary>No background, as when an analysis names none: the mean is unknown, so weights must sum to one.</summary>
[Plugin("none", "The mean is unknown, so weights sum to one.")]
public sealed class None : Background
{
    /// <inheritdoc/>
    public override FirstGuess Prepare(PluginContext context) => FirstGuess.Unknown;
}
