using Oav.Formats;

namespace Oav.Host.Settings;

/// <summary>The files that a piece of work reads.</summary>
internal static class InputPaths
{
    /// <summary>The files that some settings name or that the work noted. Pipes, which have no length, cannot be read again and are left out.</summary>
    public static string[] Of(object settings, RunContext context) =>
        [
            .. SettingsWalker
                .Walk(settings)
                .Select(setting => setting.Value)
                .OfType<InputFile>()
                .SelectMany(file => InputFiles.Behind(file.Path))
                .Concat(context.Inputs)
                .Select(Path.GetFullPath)
                .Distinct()
                .Where(path =>
                    (File.Exists(path) ? File.ResolveLinkTarget(path, true) ?? new FileInfo(path) : null)
                        is FileInfo { Exists: true, Length: > 0 }
                ),
        ];

    /// <summary>Requires every file that some settings name to be there.</summary>
    public static int RequireFiles(object settings)
    {
        List<SettingsWalker.Setting> files = SettingsWalker.Walk(settings).FindAll(setting => setting.Value is InputFile);
        return files.Find(setting => InputFiles.Behind(((InputFile)setting.Value).Path).Count == 0) is { } missing
            ? throw new SettingException(missing.Path, $"there is no file {missing.Value}. Paths are relative to this file.")
            : files.Count;
    }
}
