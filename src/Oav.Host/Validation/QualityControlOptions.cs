namespace Oav;

/// <summary>How reports are checked against their neighbours, and what is done with suspects.</summary>
public sealed record QualityControlOptions;
