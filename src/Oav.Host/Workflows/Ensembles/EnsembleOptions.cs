using Oav.Host.Settings;

namespace Oav;

/// <summary>Asks for members: fields that the reports allow, each coherent across all domains and times.</summary>
public sealed record EnsembleOptions
{
    /// <summary>How many members to draw.</summary>
    [Parameter("How many members to draw.", AtLeast = 1, AtMost = 100_000, Shorthand = true)]
    public int Members { get; init; } = 100;

    /// <summary>Fixes the members, whatever the threads or shards.</summary>
    [Parameter("Fixes the members, whatever the threads or shards.")]
    public int Seed { get; init; } = 1;
}
