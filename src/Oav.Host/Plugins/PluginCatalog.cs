using System.Reflection;
using System.Runtime.Loader;
using Oav.Host;

namespace Oav;

/// <summary>The plugins that can be named in an analysis.</summary>
/// <remarks>
/// Plugins are code, so they come only from the installation, the user's own plugin folder, the folders in
/// <c>OAV_PLUGINS</c> and those given here. An analysis file never causes code to load.
/// </remarks>
public sealed class PluginCatalog
{
    private static readonly Lazy<PluginCatalog> Standard = new(() => Load([]));

    private readonly List<PluginEntry> _entries = [];
    private readonly List<string> _problems = [];

    private PluginCatalog()
    {
    }

    /// <summary>The plugins in the standard places.</summary>
    public static PluginCatalog Default => Standard.Value;

    /// <summary>Every plugin that was found.</summary>
    public IReadOnlyList<PluginEntry> Entries => _entries;

    /// <summary>One message for each file that could not be loaded.</summary>
    public IReadOnlyList<string> Problems => _problems;

    /// <summary>Finds the plugins in the standard places and in some more folders.</summary>
    /// <exception cref="InputException">One of those folders does not exist.</exception>
    public static PluginCatalog Load(IEnumerable<string> folders)
    {
        var catalog = new PluginCatalog();
        foreach (string file in Directory.GetFiles(AppContext.BaseDirectory, "Oav.Plugins.*.dll").Order(StringComparer.Ordinal))
        {
            catalog.Add(file, () => AssemblyLoadContext.Default.LoadFromAssemblyPath(file));
        }

        string own = Path.Combine(Environment.GetFolderPath(Environment.SpecialFolder.UserProfile), ".oav", "plugins");
        string[] listed = (Environment.GetEnvironmentVariable("OAV_PLUGINS") ?? "").Split(Path.PathSeparator, StringSplitOptions.RemoveEmptyEntries);
        foreach (string folder in (Directory.Exists(own) ? [own] : Array.Empty<string>()).Concat(listed).Concat(folders).Select(Path.GetFullPath).Distinct())
        {
            if (!Directory.Exists(folder))
            {
                throw new InputException($"There is no plugin folder {folder}. Check --plugins and OAV_PLUGINS.");
            }

            foreach (string file in Directory.GetFiles(folder, "*.dll").Order(StringComparer.Ordinal))
            {
                if (!PluginLoadContext.IsShared(Path.GetFileNameWithoutExtension(file)))
                {
                    catalog.Add(file, () => new PluginLoadContext(file).LoadFromAssemblyPath(file));
                }
            }
        }

        return catalog;
    }

    /// <summary>The plugin of a kind that has a name.</summary>
    /// <exception cref="InputException">There is none, or there are two.</exception>
    internal PluginEntry Find(Type kind, string name)
    {
        string kindName = PluginEntry.KindOf(kind);
        List<PluginEntry> ofKind = _entries.FindAll(entry => kind.IsAssignableFrom(entry.Type)), named = ofKind.FindAll(entry => entry.Name == name);
        return named switch
        {
            [PluginEntry only] => only,
            [] => throw new InputException($"unknown {kindName} type '{name}'. {Spelling.Suggest(name, ofKind.Select(entry => entry.Name))} 'oav plugin list' shows what is installed."),
            _ => throw new InputException($"the {kindName} '{name}' is in both {named[0].Source} and {named[1].Source}. Rename or remove one."),
        };
    }

    /// <summary>The plugin that serves where an analysis names none of its kind.</summary>
    internal T CreateDefault<T>()
        where T : Plugin =>
        (T)(_entries.Find(entry => entry.IsDefault && typeof(T).IsAssignableFrom(entry.Type))
            ?? throw new InputException($"No {PluginEntry.KindOf(typeof(T))} is named, and no installed one is the default. Name one, or install the built-in plugins.")).Create();

    private void Add(string file, Func<Assembly> load)
    {
        try
        {
            foreach (Type type in load().GetExportedTypes())
            {
                if (!type.IsAbstract && type.IsSubclassOf(typeof(Plugin)) && type.GetCustomAttribute<PluginAttribute>() is { } export)
                {
                    _entries.Add(new PluginEntry(type, export, file));
                }
            }
        }
        catch (Exception exception) when (exception is BadImageFormatException or IOException or TypeLoadException or InvalidOperationException)
        {
            _problems.Add($"{file} could not be loaded: {exception.Message.Trim()}");
        }
    }
}
