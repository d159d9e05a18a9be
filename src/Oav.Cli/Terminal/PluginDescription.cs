using Newtonsoft.Json;
using Newtonsoft.Json.Linq;
using Oav.Host;

namespace Oav.Cli;

/// <summary>A plugin's page of help, from its declarations alone.</summary>
internal static class PluginDescription
{
    public static void Write(PluginEntry entry, PluginCatalog catalog, TextWriter output)
    {
        output.WriteLine($"{entry.Name} ({entry.Kind}): {entry.Description}");
        if (entry.Formula.Length > 0)
        {
            output.WriteLine($"Formula: {entry.Formula}{(entry.Type.IsSubclassOf(typeof(IsotropicCorrelation)) ? "; x = r / scale" : "")}");
        }

        output.WriteLine($"From: {entry.Source}");
        output.WriteLine();
        var table = new TextTable("parameter", "takes", "range", "unit", "if left out", "meaning");
        List<DeclaredKey> keys = DeclaredKey.Of(entry.Create());
        AddRows(table, keys, "", []);
        if (keys.Count > 0)
        {
            table.WriteTo(output);
            output.WriteLine();
        }

        output.WriteLine("Example:");
        output.WriteLine($"  {OneLine(new SettingsExample(catalog).Of(entry))}");
    }

    /// <summary>A row for each key, followed by rows for the keys of any object under it.</summary>
    private static void AddRows(TextTable table, List<DeclaredKey> keys, string prefix, Type[] outer)
    {
        foreach (DeclaredKey key in keys)
        {
            Parameter parameter = key.Parameter;
            string name = prefix + (parameter.Declaration.Inline ? "type" : parameter.Key);
            string absent = key.IsRequired ? "required" : parameter.IsFitted ? "fitted" : key.Default is { } value ? OneLine(value) : "";
            string takes = parameter.Declaration.Inline ? $"{Takes(key.Type)}, with its keys here" : Takes(key.Type);
            table.Add(name, takes, parameter.Range, parameter.Declaration.Unit, absent.Length > 40 ? absent[..37] + "..." : absent, parameter.Declaration.Description);

            Type? item = Parameter.ListElement(key.Type), entry = Parameter.DictionaryValue(key.Type);
            Type inner = item ?? entry ?? key.Type;
            if (!Parameter.IsPlugin(inner) && Parameter.Of(inner).Length > 0 && !outer.Contains(inner))
            {
                AddRows(table, DeclaredKey.Of(Parameter.Instantiate(inner)), name + (item is not null ? "[]." : entry is not null ? ".NAME." : "."), [.. outer, inner]);
            }
        }
    }

    private static string Takes(Type type) => type switch
    {
        _ when type == typeof(double) => "number",
        _ when type == typeof(int) => "whole number",
        _ when type == typeof(bool) => "true | false",
        _ when type == typeof(string) => "text",
        _ when type == typeof(InputFile) => "file",
        _ when type == typeof(JsonText) => "any JSON",
        _ when type == typeof(Position) => "[x, y]",
        _ when type == typeof(TimeStamp) => "time",
        _ when type == typeof(PerVariable) => "number, or {variable: number}",
        { IsEnum: true } => string.Join(" | ", Enum.GetNames(type).Select(Parameter.CamelCase)),
        _ when Parameter.ListElement(type) is { } item => $"one or more: {Takes(item)}",
        _ when Parameter.DictionaryValue(type) is { } entry => $"{{name: {Takes(entry)}}}",
        _ when Parameter.IsPlugin(type) => PluginEntry.KindOf(type),
        _ => Parameter.ShorthandOf(type) is { } shorthand ? $"object, or its {shorthand} alone" : "object",
    };

    private static string OneLine(JToken token) => token switch
    {
        JObject keys => $"{{ {string.Join(", ", keys.Properties().Select(key => $"{JsonConvert.ToString(key.Name)}: {OneLine(key.Value)}"))} }}",
        JArray items => $"[{string.Join(", ", items.Select(OneLine))}]",
        JValue { Value: double number } => number.ToString(System.Globalization.CultureInfo.InvariantCulture),
        _ => token.ToString(Formatting.None),
    };
}
