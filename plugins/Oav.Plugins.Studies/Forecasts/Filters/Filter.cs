namespace Oav.Plugins;

/// <summary>A forecast of a time average, as a weighted sum of the daily forecasts' anomalies.</summary>
/// <param name="Weights">One for each forecast day.</param>
/// <param name="Correlation">With the observed average, under the covariances that the filter was designed for.</param>
internal sealed record Filter(double[] Weights, double Correlation);
