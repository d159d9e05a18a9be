namespace Oav;

/// <summary>One estimate of an <see cref="Experiment"/>, with its weights.</summary>
public sealed record ExperimentEstimate
{
    /// <summary>What was estimated.</summary>
    public required Target Target { get; init; }

    /// <summary>The time.</summary>
    public TimeStamp Time { get; init; }

    /// <summary>The name of the estimator.</summary>
    public required string Estimator { get; init; }

    /// <summary>The estimate; NaN for a generated network.</summary>
    public double Value { get; init; }

    /// <summary>Its RMS error E, in data units.</summary>
    public double Error { get; init; }

    /// <summary>The standard deviation B of the target, in data units.</summary>
    public double TargetDeviation { get; init; }

    /// <summary>The correlation between the estimate and the truth; NaN where either does not vary.</summary>
    public double Correlation { get; init; }

    /// <summary>The sum of the weights.</summary>
    public double WeightSum { get; init; }

    /// <summary>The sites that have a weight.</summary>
    public required IReadOnlyList<Site> Sites { get; init; }

    /// <summary>The weight of each of those sites.</summary>
    public required IReadOnlyList<double> Weights { get; init; }
}
