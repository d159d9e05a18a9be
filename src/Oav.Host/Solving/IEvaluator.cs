namespace Oav.Host.Solving;

/// <summary>Supplies the estimates of some targets at some times: by computing them, or from shards that did.</summary>
internal interface IEvaluator
{
    /// <param name="times">Deviations from the background.</param>
    /// <param name="targets">What to estimate at each time.</param>
    /// <param name="sink">Receives the results.</param>
    void Evaluate(IReadOnlyList<Snapshot> times, IReadOnlyList<Target> targets, IEstimateSink sink);
}
