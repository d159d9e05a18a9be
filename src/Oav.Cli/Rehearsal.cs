using System.Security.Cryptography;
using Oav.Host.Output;

namespace Oav.Cli;

/// <summary>Runs a tiny analysis on a spare processor while the real one is being read, and throws the result away.</summary>
/// <remarks>
/// Most of a short run is the runtime loading types and compiling the vector kernels, one after another. Done here, that is ready
/// by the time the real work gets to it.
/// </remarks>
internal static class Rehearsal
{
    public static void Start() =>
        new Thread(() =>
        {
            try
            {
                Run();
            }
            catch (Exception)
            {
                // Whatever is wrong will stop the real run too, which explains it.
            }
        })
        {
            IsBackground = true,
            Name = "rehearsal",
        }.Start();

    public static AnalysisResult Run()
    {
        var analysis = new Analysis
        {
            Observations = ObservationSet.FromArrays(Surface.Sphere, x: [0, 1, 2], y: [0, 1, 0], values: [1, 2, 3]),
            Statistics = new()
            {
                Correlation = new Model { Scale = 1000 },
                Variance = 1,
                ObservationError = new() { Variance = 1 },
            },
            Domains = [new Square()],
            Estimators = [new Weighing()],
        };
        AnalysisResult result = analysis.Run(new RunOptions { Threads = 1 });
        SHA256.HashData([]);
        new RunRecord(result).Json.ToString();
        return result;
    }

    private sealed class Model : IsotropicCorrelation
    {
        public override double Evaluate(double x) => Math.Exp(-x * x);
    }

    private sealed class Square : Domain
    {
        public override IReadOnlyList<Target> Resolve(PluginContext context) => [new Target("square", PolygonRegion.Box(0, 1, 0, 1))];
    }

    private sealed class Weighing : Estimator
    {
        public override Weigher Prepare(Network network) => target => network.Optimal(target, null, network.Unbiased);
    }
}
