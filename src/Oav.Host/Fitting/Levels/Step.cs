namespace Oav.Host.Fitting;

/// <summary>A step in a record against its neighbours. The default is none.</summary>
/// <param name="Month">The number of the first month at the new level.</param>
/// <param name="Size">The new level less the old.</param>
/// <param name="Evidence">The size in standard errors.</param>
internal readonly record struct Step(int Month, double Size, double Evidence);
