using Newtonsoft.Json.Linq;

namespace Oav.Host;

/// <summary>Reads a file that may hold an analysis or a study.</summary>
internal static class SettingsFile
{
    /// <summary>What such a file may hold.</summary>
    public static Type[] Roots => [typeof(Analysis), typeof(Study)];

    /// <summary>A study is a plugin, so it has a <c>type</c>, which an analysis has not.</summary>
    public static object Bind(SettingsDocument document, PluginCatalog catalog) =>
        document.Root is JObject keys && keys.ContainsKey("type") ? document.Bind<Study>(catalog) : Analysis.From(document, catalog);
}
