using System.Globalization;
using System.Text.Json;

namespace Oav.Plugins;

/// <summary>One setting of a sweep, or one label, with its values.</summary>
/// <param name="key">Its path, or # and the name of a label.</param>
/// <param name="parent">The setting of the study that it stands under.</param>
/// <param name="steps">Its values.</param>
internal sealed class VariedSetting(string key, string parent, SettingSteps steps)
{
    public string Key => key;

    public string Origin => $"{parent}.{key}";

    public bool IsLabel => key.StartsWith('#');

    public string Column => IsLabel ? key[1..] : key;

    public IReadOnlyList<JsonText> Values { get; } = steps.Expand();

    public bool IsNumeric => Enumerable.Range(0, Values.Count).All(step => Cell(step).Text is null);

    public SettingChange Change(int step) => new(key, Values[step], Origin);

    /// <summary>A number as a number, a string without its quotes, and anything else as JSON.</summary>
    public StudyCell Cell(int step) =>
        Values[step].Text switch
        {
            ['"', ..] and string text => JsonElement.Parse(text).GetString()!,
            string text
                when double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out double number)
                    && double.IsFinite(number) => (StudyCell)number,
            string text => text,
        };
}
