using Oav.Host.Settings;

namespace Oav;

/// <summary>A linear trend for each domain.</summary>
public sealed record TrendOptions
{
    /// <summary>The span of time that slopes are given for.</summary>
    [Parameter("The span of time that slopes are given for.", Shorthand = true)]
    public TrendUnit Per { get; init; } = TrendUnit.Decade;

    /// <summary>The times that the line is fitted to; all by default.</summary>
    [Parameter("The times that the line is fitted to. All that have estimates by default.")]
    public Period? Period { get; init; }

    /// <summary>The calendar months that count; all by default.</summary>
    [Parameter("The calendar months that count. All by default.", AtLeast = 1, AtMost = 12)]
    public IReadOnlyList<int>? Months { get; init; }
}
