using Newtonsoft.Json.Linq;

namespace Oav.Host;

/// <summary>Reads a file that may hold an analysis, a study or a smoothing.</summary>
internal static class SettingsFile
{
    /// <summary>What such a file may hold.</summary>
    public static Type[] Roots => [typeof(Analysis), typeof(Study), typeof(Smoothing)];

    /// <summary>A study is a plugin, so it has a <c>type</c>, and a smoothing has a <c>filter</c> or a <c>grid</c>. An analysis has none of these.</summary>
    public static object Bind(SettingsDocument document, PluginCatalog catalog) => document.Root switch
    {
        JObject keys when keys.ContainsKey("type") => document.Bind<Study>(catalog),
        JObject keys when keys.ContainsKey("filter") || keys.ContainsKey("grid") => Smoothing.From(document, catalog),
        _ => Analysis.From(document, catalog),
    };
}
