using Newtonsoft.Json.Linq;
using Oav.Host.Settings;

namespace Oav.Host.Workflows;

/// <summary>Reads a file that may hold an analysis, a study or a smoothing.</summary>
internal static class SettingsFile
{
    /// <summary>What such a file may hold.</summary>
    public static Type[] Roots => [typeof(Analysis), typeof(Study), typeof(Smoothing)];

    /// <summary>A study is a plugin, so it has a <c>type</c>, which the others have not.</summary>
    public static object Bind(SettingsDocument document, PluginCatalog catalog) =>
        document.Root switch
        {
            JObject keys when keys.ContainsKey("type") => document.Bind<Study>(catalog),
            _ when IsSmoothing(document) => Smoothing.From(document, catalog),
            _ => Analysis.From(document, catalog),
        };

    /// <summary>A stray <c>grid</c> beside observations is more likely a slip in an analysis.</summary>
    public static bool IsSmoothing(SettingsDocument document) =>
        document.Root is JObject keys
        && !keys.ContainsKey("domains")
        && (keys.ContainsKey("filter") || (keys.ContainsKey("grid") && !keys.ContainsKey("observations")));
}
