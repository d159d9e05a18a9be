namespace Oav.Host.Settings;

/// <summary>Where results that are too large for memory go while they are made.</summary>
internal interface IResultFolder
{
    /// <summary>Where the results will be.</summary>
    string Path { get; }

    /// <summary>Starts a result file, which can be read and sought in.</summary>
    Stream Create(string name);
}
