using System.Globalization;

namespace Oav.Plugins;

/// <summary>The values of a setting: a list of any JSON values, or <c>{"from": 0, "to": 3, "step": 0.1}</c>.</summary>
public sealed record SettingSteps : Steps<JsonText>
{
    /// <inheritdoc/>
    protected override JsonText Of(double number) => new(number.ToString("R", CultureInfo.InvariantCulture));
}
