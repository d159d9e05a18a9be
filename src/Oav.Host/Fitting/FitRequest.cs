using Oav.Host.Data;

namespace Oav.Host.Fitting;

/// <summary>What a workflow asks of the fit.</summary>
/// <param name="Given">The statistics, with what is to be fitted left out.</param>
/// <param name="Data">The reports.</param>
internal sealed record FitRequest(Statistics Given, StationData Data)
{
    public FittingOptions Options { get; init; } = new();

    /// <summary>The times of the results.</summary>
    public Period? Period { get; init; }

    /// <summary>Whether a chosen model may have an anisotropy.</summary>
    public bool AllowsAnisotropy { get; init; } = true;
}
