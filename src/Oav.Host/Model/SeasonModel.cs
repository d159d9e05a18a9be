namespace Oav.Host.Model;

/// <summary>The covariances that hold at some times.</summary>
/// <param name="Assumed">Chooses the weights.</param>
/// <param name="Actual">States their error.</param>
internal sealed record SeasonModel(CovarianceModel Assumed, CovarianceModel Actual);
