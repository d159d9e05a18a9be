namespace Oav.Host.Workflows;

/// <summary>What is made of the estimates of one target by one estimator.</summary>
/// <param name="Aggregates">By kind of window and then time.</param>
/// <param name="Trend">Null if none was asked for.</param>
internal sealed record SeriesResult(Aggregate[][] Aggregates, Trend? Trend);
