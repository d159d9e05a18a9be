namespace Oav;

/// <summary>Marks the base class of a kind of plugin. Names are unique within a kind.</summary>
/// <param name="name">The kind as users see it, such as <c>correlation</c>.</param>
[AttributeUsage(AttributeTargets.Class)]
public sealed class PluginKindAttribute(string name) : Attribute
{
    /// <summary>The kind as users see it.</summary>
    public string Name { get; } = name;
}
