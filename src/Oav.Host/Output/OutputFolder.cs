namespace Oav.Host;

/// <summary>Gathers result files out of sight, and puts them in place only when all are written.</summary>
internal sealed class OutputFolder(string folder) : IDisposable
{
    private readonly List<string> _names = [];
    private string? _staging;

    /// <summary>Where the results will be.</summary>
    public string Path => folder;

    /// <summary>The files so far, relative to the folder.</summary>
    public IReadOnlyList<string> Names => _names;

    /// <summary>Starts a result file, which can be read and sought in. The name may hold a subfolder.</summary>
    public FileStream Create(string name)
    {
        _staging ??= Directory.CreateDirectory(System.IO.Path.Combine(folder, $".oav-{Guid.NewGuid():N}")).FullName;
        string path = System.IO.Path.Combine(_staging, name);
        Directory.CreateDirectory(System.IO.Path.GetDirectoryName(path)!);
        _names.Add(name);
        return new FileStream(path, FileMode.CreateNew, FileAccess.ReadWrite);
    }

    public void WriteText(string name, string text)
    {
        using var writer = new StreamWriter(Create(name));
        writer.Write(text.ReplaceLineEndings("\n"));
    }

    public void Commit()
    {
        foreach (string name in _names)
        {
            string path = System.IO.Path.Combine(folder, name);
            Directory.CreateDirectory(System.IO.Path.GetDirectoryName(path)!);
            File.Move(System.IO.Path.Combine(_staging!, name), path, overwrite: true);
        }
    }

    public void Dispose()
    {
        if (_staging is not null)
        {
            Directory.Delete(_staging, recursive: true);
            _staging = null;
        }
    }
}
