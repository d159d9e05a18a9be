namespace Oav;

/// <summary>Means or sums of the estimates over windows of time.</summary>
public sealed record AggregationOptions;
