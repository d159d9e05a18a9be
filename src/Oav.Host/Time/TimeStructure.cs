namespace Oav;

/// <summary>How the field is correlated in time.</summary>
public sealed record TimeStructure;
