using Oav.Host;

namespace Oav;

/// <summary>What a piece of work produced: an analysis, a fit, a study and so on.</summary>
public abstract class Result
{
    private protected Result(RunContext context) => Context = context;

    /// <summary>Whatever was left out, mended or doubtful.</summary>
    public IReadOnlyList<string> Warnings => Context.Warnings;

    internal RunContext Context { get; }

    /// <summary>The tree of settings that reproduces the result.</summary>
    internal abstract object Settings { get; }

    /// <summary>Settings that the work made for itself, whose plugins belong in run.json too.</summary>
    internal virtual IEnumerable<object> FurtherSettings => [];

    /// <summary>Writes the result's files and run.json to a folder, whole or not at all.</summary>
    /// <exception cref="InputException">The folder cannot be used.</exception>
    public void Save(string folder)
    {
        using var output = new OutputFolder(folder);
        Write(output);
        output.Commit(new RunRecord(this));
    }

    /// <summary>Writes the result's own files.</summary>
    internal abstract void Write(OutputFolder output);

    /// <summary>Adds to run.json what only this kind of result knows.</summary>
    internal virtual void Describe(RunRecord record) { }
}
