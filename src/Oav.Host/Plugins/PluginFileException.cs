namespace Oav.Host.Plugins;

/// <summary>A plugin file cannot be used.</summary>
/// <param name="cause">The cause and the remedy, as the rest of a sentence that starts with the file's name.</param>
internal sealed class PluginFileException(string cause) : Exception(cause);
