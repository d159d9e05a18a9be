namespace Oav;

/// <summary>Sums each station's reports over windows before they are averaged.</summary>
public sealed record AccumulationOptions;
