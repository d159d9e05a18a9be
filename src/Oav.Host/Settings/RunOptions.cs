namespace Oav;

/// <summary>How to carry out some work. None of it changes a result.</summary>
public sealed record RunOptions
{
    /// <summary>The most threads to use; one for each processor by default.</summary>
    public int Threads { get; init; } = Environment.ProcessorCount;

    /// <summary>Where default plugins come from; the standard places if null.</summary>
    public PluginCatalog? Plugins { get; init; }

    /// <summary>Receives each warning as it arises. Results list them too.</summary>
    public Action<string>? Warn { get; init; }

    /// <summary>Receives the name of the present stage and the fraction of it that is done, on any thread.</summary>
    public Action<string, double>? Progress { get; init; }

    /// <summary>Stops the work.</summary>
    public CancellationToken Cancellation { get; init; }
}
