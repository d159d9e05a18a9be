using System.Collections;
using Oav.Host;

namespace Oav.Reports;

/// <summary>Settings in one line for a reader, as in "soar (scale 420 km)".</summary>
internal static class SettingsText
{
    private const int Longest = 600;

    public static string Of(object value, string lengthUnit) => Describe(value, lengthUnit) is var text && text.Length > Longest ? text[..Longest] + "…" : text;

    private static string Describe(object value, string lengthUnit) => value switch
    {
        double number => Numbers.Significant(number, 4),
        int number => Numbers.Fixed(number, 0),
        bool truth => truth ? "yes" : "no",
        string text => text,
        InputFile file => Path.GetFileName(file.Path),
        PerVariable numbers => numbers.ByVariable is { } each ? Describe(each, lengthUnit) : Numbers.Significant(numbers.Common.GetValueOrDefault(), 4),
        IDictionary entries => string.Join(", ", entries.Keys.Cast<string>().Select(key => key + " " + Describe(entries[key]!, lengthUnit))),
        IReadOnlyList<MixturePart> parts => string.Join(" + ", parts.Select(part => Numbers.Significant(part.Weight) + " × " + Describe(part.Model, lengthUnit))),
        IEnumerable items => "[" + string.Join(", ", items.Cast<object>().Select(item => Describe(item, lengthUnit))) + "]",
        Plugin plugin => Keys(plugin, lengthUnit) is { Length: > 0 } keys ? PluginEntry.NameOf(plugin) + " (" + keys + ")" : PluginEntry.NameOf(plugin),
        _ => Parameter.Of(value.GetType()).Length > 0 ? "(" + Keys(value, lengthUnit) + ")" : value.ToString() ?? "",
    };

    private static string Keys(object settings, string lengthUnit)
    {
        List<string> keys = [];
        foreach (Parameter parameter in Parameter.Of(settings.GetType()))
        {
            if (parameter.Property.GetValue(settings) is { } value and not (double.NaN or TimeStamp { Precision: TimePrecision.None } or ICollection { Count: 0 }))
            {
                string text = Describe(value, lengthUnit), unit = parameter.Declaration.Unit ?? "";
                keys.Add(parameter.Declaration.Inline || value is IReadOnlyList<MixturePart> ? text
                    : parameter.Key + " " + (unit == Units.Length ? Numbers.WithUnit(text, lengthUnit) : unit == Units.Degrees ? text + "°" : text));
            }
        }

        return string.Join(", ", keys);
    }
}
