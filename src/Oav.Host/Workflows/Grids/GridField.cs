namespace Oav.Host.Workflows;

/// <summary>Which map of a gridded result: the estimates or the errors of one time, estimator and quantity.</summary>
internal readonly record struct GridField(int Time, int Estimator, int Quantity, bool IsError = false);
