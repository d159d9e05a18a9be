using System.Reflection;
using System.Security.Cryptography;
using Newtonsoft.Json;
using Newtonsoft.Json.Linq;

namespace Oav.Host;

/// <summary>run.json: the settings, plugin versions and input hashes that reproduce a result.</summary>
internal sealed class RunRecord
{
    private const int FormatVersion = 1;

    /// <param name="result">The result.</param>
    /// <param name="command">The command line that made it, if one did.</param>
    public RunRecord(Result result, IReadOnlyList<string>? command = null)
    {
        List<SettingsWalker.Setting> settings = SettingsWalker.Walk(result.Settings);
        Json = new JObject { ["formatVersion"] = FormatVersion, ["version"] = VersionOf(typeof(RunRecord).Assembly) };
        if (command is not null)
        {
            Json["command"] = new JArray(command);
        }

        Add(result.Settings is Analysis ? "analysis" : "settings", result.Settings);
        result.Describe(this);
        Json["plugins"] = new JArray(settings.Select(setting => setting.Value).OfType<Plugin>().DistinctBy(plugin => plugin.GetType()).Select(Describe));
        Json["inputs"] = new JArray(settings.Select(setting => setting.Value).OfType<InputFile>().Select(file => Path.GetFullPath(file.Path)).Distinct().Where(File.Exists).Select(Describe));
        Json["warnings"] = new JArray(result.Warnings);
    }

    public JObject Json { get; }

    public static string VersionOf(Assembly assembly) =>
        assembly.GetCustomAttribute<AssemblyInformationalVersionAttribute>()?.InformationalVersion ?? assembly.GetName().Version?.ToString() ?? "";

    /// <summary>Adds settings or a plain value under a key.</summary>
    public void Add(string key, object value) => Json[key] = value as JToken ?? new SettingsWriter().Write(value);

    public void Write(OutputFolder output) => output.WriteText("run.json", Json.ToString(Formatting.Indented) + "\n");

    private static JObject Describe(Plugin plugin) => new()
    {
        ["kind"] = PluginEntry.KindOf(plugin.GetType()),
        ["name"] = PluginEntry.NameOf(plugin),
        ["assembly"] = plugin.GetType().Assembly.GetName().Name,
        ["version"] = VersionOf(plugin.GetType().Assembly),
    };

    private static JObject Describe(string path)
    {
        using FileStream stream = File.OpenRead(path);
        return new JObject { ["file"] = path, ["bytes"] = stream.Length, ["sha256"] = Convert.ToHexStringLower(SHA256.HashData(stream)) };
    }
}
