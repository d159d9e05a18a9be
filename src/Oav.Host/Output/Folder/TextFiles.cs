using Oav.Host.Settings;

namespace Oav.Host.Output;

/// <summary>Result files that are text.</summary>
internal static class TextFiles
{
    /// <summary>Writes it with the same line ends on every system.</summary>
    public static void WriteText(this IResultFolder folder, string name, string text)
    {
        using var writer = new StreamWriter(folder.Create(name));
        writer.Write(text.ReplaceLineEndings("\n"));
    }
}
