namespace Oav.Tests;

/// <summary>A test of Unix permissions or links, which is skipped on Windows.</summary>
internal sealed class UnixFactAttribute : FactAttribute
{
    public UnixFactAttribute() => Skip = OperatingSystem.IsWindows() ? "It needs Unix permissions or links." : null;
}
