using System.Reflection;
using System.Runtime.Loader;

namespace Oav.Host;

/// <summary>Gives a third-party plugin its own dependencies, while Oav's assemblies stay shared so that types agree.</summary>
internal sealed class PluginLoadContext(string path) : AssemblyLoadContext(Path.GetFileName(path))
{
    private readonly AssemblyDependencyResolver _resolver = new(path);

    /// <summary>Whether an assembly comes with the host.</summary>
    public static bool IsShared(string name) =>
        (name.StartsWith("Oav.", StringComparison.Ordinal) || name.StartsWith("System.Composition.", StringComparison.Ordinal))
        && File.Exists(Path.Combine(AppContext.BaseDirectory, name + ".dll"));

    protected override Assembly? Load(AssemblyName assemblyName) =>
        !IsShared(assemblyName.Name ?? "") && _resolver.ResolveAssemblyToPath(assemblyName) is { } found ? LoadFromAssemblyPath(found) : null;
}
