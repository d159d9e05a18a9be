namespace Oav.Plugins;

/// <summary>How an observed time average varies with the daily forecasts.</summary>
/// <param name="Span">Its days.</param>
/// <param name="Variance">Its variance.</param>
/// <param name="Cross">Its covariance with each forecast day.</param>
internal sealed record AverageMoments(DaySpan Span, double Variance, double[] Cross);
