namespace Oav.Host.Solving;

/// <summary>What one estimator gives for a run of targets on one network.</summary>
/// <param name="targets">The targets.</param>
/// <param name="times">What the reports of each time say about its spread and slopes.</param>
internal sealed class Assessment(Target[] targets, TimeFit[] times)
{
    public Target[] Targets => targets;

    public TimeFit[] Times => times;

    public Skill[] Skills { get; } = new Skill[targets.Length];

    /// <summary>The estimates, time by time and then target by target.</summary>
    public double[] Values { get; } = new double[targets.Length * times.Length];

    /// <summary>What the weights leave of the mean, in the same order, with NaN where that cannot be told; null if they leave nothing.</summary>
    public double[]? Biases { get; set; }

    /// <summary>For the targets whose weights were asked for, the weights, by index into the analysis's sites.</summary>
    public Dictionary<int, (int[] Sites, double[] Values)> Weights { get; } = [];

    public Span<double> At(int time) => Values.AsSpan(time * targets.Length, targets.Length);

    public double BiasAt(int time, int target) => Biases?[time * targets.Length + target] ?? 0;

    public Uncertainty UncertaintyAt(int time, int target) =>
        double.IsNaN(Values[time * targets.Length + target])
            ? Uncertainty.None
            : Uncertainty.Of(Skills[target].ErrorVariance, times[time].Spread, BiasAt(time, target));
}
