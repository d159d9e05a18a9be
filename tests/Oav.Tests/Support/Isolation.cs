using System.Runtime.CompilerServices;

namespace Oav.Tests;

/// <summary>Keeps the tests, and the processes that they start, away from the real user's plugins and cache.</summary>
internal static class Isolation
{
    [ModuleInitializer]
    public static void Isolate()
    {
        var home = new Scratch();
        Environment.SetEnvironmentVariable("OAV_HOME", home.Folder);
        Environment.SetEnvironmentVariable("OAV_PLUGINS", null);
        AppDomain.CurrentDomain.ProcessExit += (_, _) => home.Dispose();
    }
}
