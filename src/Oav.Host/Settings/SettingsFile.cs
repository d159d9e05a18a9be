using Newtonsoft.Json.Linq;

namespace Oav.Host;

/// <summary>Reads a file that may hold an analysis or a study.</summary>
internal static class SettingsFile
{
    /// <summary>What such a file may hold.</summary>
    public static Type[] Roots => [typeof(Analysis)];

    /// <summary>A study is a plugin, so it has a <c>type</c>, which an analysis has not.</summary>
    public static bool IsStudy(SettingsDocument document) => document.Root is JObject keys && keys.ContainsKey("type");

    public static object Load(string path, PluginCatalog catalog) => Analysis.Load(path, catalog);
}
