using Oav.Host.Model;

namespace Oav.Host.Workflows;

/// <summary>The weights of one estimate. Times that share their network and statistics share one object.</summary>
/// <param name="Sites">The sites that have weight.</param>
/// <param name="Values">Their weights.</param>
/// <param name="ErrorVariance">E².</param>
/// <param name="Model">The statistics that it is stated for.</param>
internal sealed record KeptWeights(int[] Sites, double[] Values, double ErrorVariance, CovarianceModel Model);
