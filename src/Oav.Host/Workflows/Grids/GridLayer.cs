namespace Oav.Host.Workflows;

/// <summary>The variables that a grid's file has for each quantity.</summary>
internal enum GridLayer
{
    Estimate,
    Error,
    Lower,
    Upper,
    LastingError,
}
