namespace Oav.Host.Solving;

/// <summary>What one estimator gives for a run of targets on one network.</summary>
/// <param name="targets">The targets.</param>
/// <param name="times">What the reports of each time say about its spread and slopes.</param>
internal sealed class Assessment(Target[] targets, TimeFit[] times)
{
    public Target[] Targets => targets;

    public TimeFit[] Times { get; set; } = times;

    public Skill[] Skills { get; } = new Skill[targets.Length];

    /// <summary>The estimates, time by time and then target by target.</summary>
    public double[] Values { get; } = new double[targets.Length * times.Length];

    /// <summary>What the weights leave of the mean, in the same order, with NaN where that cannot be told; null if they leave nothing.</summary>
    public double[]? Biases { get; set; }

    /// <summary>What the doubt in the records' levels adds to each variance, in the same order; null if it adds nothing.</summary>
    public double[]? LevelVariances { get; set; }

    /// <summary>The errors of the normals that were added to the anomalies, in the same order; null if none were.</summary>
    public Uncertainty[]? NormalErrors { get; set; }

    /// <summary>For the targets whose weights were asked for, the weights, by index into the analysis's sites.</summary>
    public Dictionary<int, (int[] Sites, double[] Values)> Weights { get; } = [];

    public Span<double> At(int time) => Values.AsSpan(time * targets.Length, targets.Length);

    public double BiasAt(int time, int target) => Biases?[time * targets.Length + target] ?? 0;

    public Uncertainty UncertaintyAt(int time, int target)
    {
        int index = time * targets.Length + target;
        if (double.IsNaN(Values[index]))
        {
            return Uncertainty.None;
        }

        Uncertainty passing = Uncertainty.Of(Skills[target].ErrorVariance, Times[time].Spread);
        Uncertainty lasting = NormalErrors?[index] ?? default;
        if (LevelVariances is not null)
        {
            lasting += Uncertainty.Of(LevelVariances[index], TimeSpread.Steady);
        }

        return (passing + lasting.AsLasting()).Biased(BiasAt(time, target));
    }
}
