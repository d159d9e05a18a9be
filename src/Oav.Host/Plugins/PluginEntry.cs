using System.Composition.Hosting;
using System.Reflection;

namespace Oav;

/// <summary>An installed plugin.</summary>
public sealed class PluginEntry
{
    private readonly PluginAttribute _export;
    private CompositionHost? _container;

    internal PluginEntry(Type type, PluginAttribute export, string source) => (Type, _export, Source, Kind) = (type, export, source, KindOf(type));

    /// <summary>Its kind, such as <c>correlation</c>.</summary>
    public string Kind { get; }

    /// <summary>What analysis files give as its <c>type</c>.</summary>
    public string Name => _export.Name;

    /// <summary>One line on what it does.</summary>
    public string Description => _export.Description;

    /// <summary>Its class.</summary>
    public Type Type { get; }

    /// <summary>The file that it was loaded from.</summary>
    public string Source { get; }

    internal string Formula => _export.Formula;

    internal bool IsDefault => _export.IsDefault;

    /// <summary>A new instance with its default settings, composed by MEF.</summary>
    /// <exception cref="PluginException">It cannot be composed, or its constructor throws.</exception>
    public Plugin Create()
    {
        try
        {
            // A container for each part, so that a broken plugin spoils no other and an unused one costs nothing.
            return (_container ??= new ContainerConfiguration().WithPart(Type).CreateContainer()).GetExport<Plugin>();
        }
        catch (Exception exception)
        {
            throw new PluginException($"The {Kind} '{Name}' in {Source} could not be created: {exception.Message} Mend or remove that file.", exception);
        }
    }

    internal static string KindOf(Type type) => type.GetCustomAttribute<PluginKindAttribute>()?.Name ?? "plugin";

    /// <summary>The type name of any plugin, installed or not.</summary>
    internal static string NameOf(Plugin plugin) => plugin.GetType().GetCustomAttribute<PluginAttribute>()?.Name ?? plugin.GetType().Name;
}
