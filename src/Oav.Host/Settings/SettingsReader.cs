using System.Collections;
using System.Globalization;
using System.Reflection;
using Newtonsoft.Json;
using Newtonsoft.Json.Linq;

namespace Oav.Host;

/// <summary>Binds JSON to plugins and other classes with parameters. Ranges are left to <see cref="SettingsValidator"/>.</summary>
/// <param name="catalog">Where a <c>type</c> is looked up.</param>
/// <param name="folder">What paths are relative to.</param>
internal sealed class SettingsReader(PluginCatalog catalog, string folder)
{
    public object Read(JToken token, Type type, string path)
    {
        type = Nullable.GetUnderlyingType(type) ?? type;
        if (ReadValue(token, type, path) is { } value)
        {
            return value;
        }

        if (Parameter.ListElement(type) is { } element)
        {
            // One item may stand for a list of one.
            bool listed = token is JArray items && !(element == typeof(Position) && items.First is JValue);
            JToken[] tokens = listed ? [.. token.Children()] : [token];
            var list = Array.CreateInstance(element, tokens.Length);
            for (int i = 0; i < tokens.Length; i++)
            {
                list.SetValue(Read(tokens[i], element, listed ? $"{path}[{i}]" : path), i);
            }

            return list;
        }

        if (Parameter.DictionaryValue(type) is { } entry)
        {
            var dictionary = (IDictionary)Activator.CreateInstance(typeof(Dictionary<,>).MakeGenericType(typeof(string), entry))!;
            foreach (JProperty property in (token as JObject ?? throw Mismatch(token, path, "an object in braces")).Properties())
            {
                dictionary[property.Name] = Read(property.Value, entry, SettingException.Join(path, property.Name));
            }

            return dictionary;
        }

        return ReadObject(token, type, path, []);
    }

    private static SettingException Mismatch(JToken token, string path, string expected)
    {
        string given = token.ToString(Formatting.None);
        return new SettingException(path, $"{(given.Length > 60 ? given[..60] + "..." : given)} is not {expected}. Give {expected} there.");
    }

    private static double Number(JToken token, string path) =>
        token.Type is JTokenType.Integer or JTokenType.Float && (double)token is var number && double.IsFinite(number) ? number : throw Mismatch(token, path, "a number");

    private static string Text(JToken token, string path) =>
        token.Type is JTokenType.String or JTokenType.Integer ? ((JValue)token).ToString(CultureInfo.InvariantCulture) : throw Mismatch(token, path, "text in quotes");

    private static object Choice(JToken token, Type type, string path)
    {
        string given = Text(token, path);
        string[] names = Enum.GetNames(type);
        return Array.Find(names, name => name.Equals(given.Replace("-", "", StringComparison.Ordinal), StringComparison.OrdinalIgnoreCase)) is { } found
            ? Enum.Parse(type, found)
            : throw new SettingException(path, $"'{given}' is not a choice. Give one of {string.Join(", ", names.Select(Parameter.CamelCase))}.");
    }

    /// <summary>A value that has no parameters of its own, or null if the type is not such a one.</summary>
    private object? ReadValue(JToken token, Type type, string path) => type switch
    {
        _ when type == typeof(double) => Number(token, path),
        _ when type == typeof(int) => Number(token, path) is var number && number == (int)number ? (int)number : throw Mismatch(token, path, "a whole number within ±2,147,483,647"),
        _ when type == typeof(bool) => token.Type == JTokenType.Boolean ? (bool)token : throw Mismatch(token, path, "true or false"),
        _ when type == typeof(string) => Text(token, path),
        _ when type == typeof(InputFile) => new InputFile(Path.Combine(folder, Text(token, path))),
        _ when type == typeof(JsonText) => new JsonText(token.ToString(Formatting.None)),
        _ when type == typeof(Position) => token is JArray { Count: 2 } pair
            ? new Position(Number(pair[0], path), Number(pair[1], path))
            : throw Mismatch(token, path, "a position such as [-105.5, 39]"),
        _ when type == typeof(TimeStamp) => TimeStamp.TryParse(Text(token, path), out TimeStamp time)
            ? time
            : throw Mismatch(token, path, "a time such as \"1934\", \"1934-06\" or \"1934-06-30\""),
        _ when type == typeof(PerVariable) => token is JObject
            ? new PerVariable((IReadOnlyDictionary<string, double>)Read(token, typeof(IReadOnlyDictionary<string, double>), path))
            : new PerVariable(Number(token, path)),
        { IsEnum: true } => Choice(token, type, path),
        _ => null,
    };

    /// <param name="token">The JSON.</param>
    /// <param name="type">The class, or the kind of plugin.</param>
    /// <param name="path">Where it stands.</param>
    /// <param name="known">The keys that belong to the objects that this one is inlined in.</param>
    private object ReadObject(JToken token, Type type, string path, List<string> known)
    {
        bool isPlugin = type.IsSubclassOf(typeof(Plugin));
        if (token is not JObject keys)
        {
            string? shorthand = isPlugin ? "type" : Array.Find(Parameter.Of(type), parameter => parameter.Declaration.Shorthand)?.Key;
            keys = shorthand is null ? throw Mismatch(token, path, "an object in braces") : new JObject { [shorthand] = token };
        }

        object settings = isPlugin ? Create(keys, type, path, known) : Instantiate(type);
        Parameter[] parameters = Parameter.Of(settings.GetType());
        known.AddRange(parameters.Where(parameter => !parameter.Declaration.Inline).Select(parameter => parameter.Key));
        if (Array.Find(parameters, parameter => parameter.Declaration.Inline) is { } inline)
        {
            Set(settings, inline, ReadObject(keys, inline.Type, path, known), path);
        }
        else if (keys.Properties().FirstOrDefault(property => !known.Contains(property.Name) && property.Name != "$schema") is { } stray)
        {
            throw new SettingException(SettingException.Join(path, stray.Name), $"unknown key '{stray.Name}'. {Spelling.Suggest(stray.Name, known)}");
        }

        foreach (Parameter parameter in parameters.Where(parameter => !parameter.Declaration.Inline))
        {
            string place = SettingException.Join(path, parameter.Key);
            if (keys[parameter.Key] is { Type: not JTokenType.Null } given)
            {
                Set(settings, parameter, Read(given, parameter.Type, place), place);
            }
            else if (parameter.IsFitted)
            {
                Set(settings, parameter, ParameterAttribute.Unknown, place);
            }
            else if (parameter.IsRequired)
            {
                throw new SettingException(path, $"'{parameter.Key}' is missing. Add it: {parameter.Declaration.Description}");
            }
        }

        return settings;
    }

    private static object Instantiate(Type type) => type.Assembly != typeof(object).Assembly && type.GetConstructor(Type.EmptyTypes) is { } constructor
        ? constructor.Invoke(null)
        : throw new PluginException($"A plugin has a parameter of type {type.FullName}, which cannot be read from JSON. Use one of the types that ParameterAttribute lists.");

    private static void Set(object settings, Parameter parameter, object value, string path)
    {
        try
        {
            parameter.Property.SetValue(settings, value);
        }
        catch (TargetInvocationException exception)
        {
            throw new SettingException(path, exception.InnerException!.Message, exception);
        }
    }

    private Plugin Create(JObject keys, Type kind, string path, List<string> known)
    {
        known.Add("type");
        string place = SettingException.Join(path, "type");
        JToken name = keys["type"] ?? throw new SettingException(path, $"'type' is missing. Name the {PluginEntry.KindOf(kind)}; 'oav plugin list' shows the choices.");
        return SettingException.At(place, () => catalog.Find(kind, Text(name, place))).Create();
    }
}
