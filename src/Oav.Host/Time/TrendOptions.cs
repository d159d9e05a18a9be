namespace Oav;

/// <summary>A linear trend for each domain.</summary>
public sealed record TrendOptions;
