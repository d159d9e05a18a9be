using Oav.Host.Fitting;

namespace Oav.Host.Workflows;

/// <summary>The aggregates and trends of an analysis.</summary>
internal sealed class TimeResults
{
    public required Analysis Analysis { get; init; }

    public required IReadOnlyList<Aggregate> Aggregates { get; init; }

    public required IReadOnlyList<Trend> Trends { get; init; }

    /// <summary>Those of the grids, which are not in the two lists.</summary>
    public required IReadOnlyDictionary<TargetGrid, GridTimeResults> Grids { get; init; }

    public required TimeStructure Structure { get; init; }

    /// <summary>The step of the estimates in words, such as "month".</summary>
    public required string Step { get; init; }

    public required bool HasSeveralQuantities { get; init; }
}
