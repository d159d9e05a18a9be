using Oav.Host.Solving;

namespace Oav.Host.Workflows;

/// <summary>How one estimator missed the reports of one <see cref="Trial"/>.</summary>
internal sealed class Misses(Trial trial)
{
    /// <summary>For each site of the network, the predicted less the observed value at each time; null if it was not predicted.</summary>
    public double[]?[] Values { get; } = new double[]?[trial.Members.Length];

    /// <summary>What is stated about each of those misses.</summary>
    public Uncertainty[]?[] Stated { get; } = new Uncertainty[]?[trial.Members.Length];
}
