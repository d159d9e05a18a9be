using System.Collections;
using Newtonsoft.Json.Linq;

namespace Oav.Host.Settings;

/// <summary>A key that may stand in an object of settings, as help, the schema and examples see it.</summary>
/// <param name="Parameter">Its declaration. Only a plugin is left inline, since its keys depend on its type.</param>
/// <param name="Initial">Its value in a new object.</param>
internal sealed record DeclaredKey(Parameter Parameter, object? Initial)
{
    /// <summary>Its type, without any <see cref="Nullable{T}"/>.</summary>
    public Type Type => Nullable.GetUnderlyingType(Parameter.Type) ?? Parameter.Type;

    /// <summary>Whether a file must give it.</summary>
    public bool IsRequired => Parameter.IsRequired && !Parameter.IsFitted;

    /// <summary>What holds where a file leaves it out, as JSON; null if that is nothing, or is fitted.</summary>
    public JToken? Default =>
        Parameter.IsRequired
        || Parameter.IsFitted
        || Initial is null or double.NaN or ICollection { Count: 0 } or TimeStamp { Precision: TimePrecision.None }
        || (Initial is double number && double.IsInfinity(number))
            ? null
            : new SettingsWriter().Write(Initial);

    /// <summary>The keys of a new object, with those of its inline objects among them.</summary>
    public static List<DeclaredKey> Of(object settings) =>
        [
            .. Parameter
                .Of(settings.GetType())
                .SelectMany(parameter =>
                    parameter.Declaration.Inline && !Parameter.IsPlugin(parameter.Type)
                        ? Of(Parameter.Instantiate(parameter.Type))
                        : [new DeclaredKey(parameter, parameter.Property.GetValue(settings))]
                ),
        ];
}
