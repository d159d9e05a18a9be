namespace Oav.Host.Data;

/// <summary>An area as weighted points, each with the mean covariates of the land that it stands for.</summary>
/// <param name="Points">The points and their shares of the area.</param>
/// <param name="Values">For each point, the covariates in the order in which they were asked for.</param>
internal sealed record CovariateNodes(WeightedRegion Points, double[][] Values);
