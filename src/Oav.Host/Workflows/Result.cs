using Oav.Host.Settings;

namespace Oav;

/// <summary>What a piece of work produced: an analysis, a fit, a study and so on.</summary>
public abstract partial class Result
{
    private protected Result(RunContext context) => Context = context;

    /// <summary>Whatever was left out, mended or doubtful.</summary>
    public IReadOnlyList<string> Warnings => Context.Warnings;

    internal RunContext Context { get; }

    /// <summary>The tree of settings that reproduces the result.</summary>
    internal abstract object Settings { get; }

    /// <summary>Settings that the work made for itself, whose plugins belong in run.json too.</summary>
    internal virtual IEnumerable<object> FurtherSettings => [];
}
