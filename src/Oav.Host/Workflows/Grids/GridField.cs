namespace Oav.Host.Workflows;

/// <summary>Which map of a gridded result: one layer of one time, estimator and quantity.</summary>
internal readonly record struct GridField(int Time, int Estimator, int Quantity, GridLayer Layer = GridLayer.Estimate);
