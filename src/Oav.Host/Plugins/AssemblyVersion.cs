using System.Reflection;

namespace Oav.Host.Plugins;

/// <summary>The version of Oav or of a plugin, as results record it.</summary>
internal static class AssemblyVersion
{
    public static string Of(Assembly assembly) =>
        assembly.GetCustomAttribute<AssemblyInformationalVersionAttribute>()?.InformationalVersion
        ?? assembly.GetName().Version?.ToString()
        ?? "";
}
