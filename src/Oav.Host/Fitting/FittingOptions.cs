namespace Oav;

/// <summary>How the statistics that an analysis leaves out are fitted.</summary>
public sealed record FittingOptions;
