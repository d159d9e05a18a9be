namespace Oav.Host.Solving;

/// <summary>What one estimator gives for a run of targets on one network.</summary>
internal sealed class Assessment(Target[] targets, int times)
{
    public Target[] Targets => targets;

    public Skill[] Skills { get; } = new Skill[targets.Length];

    /// <summary>The estimates, time by time and then target by target.</summary>
    public double[] Values { get; } = new double[targets.Length * times];

    /// <summary>For the targets whose weights were asked for, the weights, by index into the analysis's sites.</summary>
    public Dictionary<int, (int[] Sites, double[] Values)> Weights { get; } = [];

    public Span<double> At(int time) => Values.AsSpan(time * targets.Length, targets.Length);
}
