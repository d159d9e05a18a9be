using System.Runtime.CompilerServices;
using Oav.Host.Data;
using Oav.Host.Solving;
using Oav.Numerics;

namespace Oav.Host.Fitting;

/// <summary>The generalised least squares of all levels: they minimise Σₜ (yₜ − levelsₜ)ᵀ Pₜ (yₜ − levelsₜ).</summary>
/// <remarks>A cycle that all records share drops out of that sum, and is left for <see cref="BaseZero"/> to fix. The matrix is never formed.</remarks>
internal sealed class LevelSystem(Contrasts contrasts, AnnualCycle cycle, RecordCuts cuts, Workers workers)
{
    // The times are summed in so many runs whatever the threads, so that these do not change the result.
    private const int Runs = 8;

    // In squared standard errors, over all levels together.
    private const double Tolerance = 1e-4;

    private readonly IReadOnlyList<Snapshot> _times = contrasts.Calendar.Times;
    private readonly CycleWeights[] _cycle = [.. contrasts.Calendar.Times.Select(time => cycle.At(time.Time))];

    public Contrasts Contrasts => contrasts;

    public AnnualCycle Cycle => cycle;

    public RecordCuts Cuts => cuts;

        public static InputException Unsettled() =>
        new("the records overlap too little for their levels to settle. Use a 'climatology' background.");

    /// <summary>The levels, as the cuts lay them out.</summary>
    /// <param name="start">A guess at them, which is overwritten.</param>
    public double[] Solve(double[] start)
    {
        MeanProjection[] blocks = OwnEquations();
        double[][] sums = [.. Enumerable.Range(0, Runs).Select(_ => new double[cuts.Coefficients])];
        void Precondition(double[] residual, double[] step)
        {
            residual.CopyTo(step, 0);
            for (int site = 0; site < blocks.Length; site++)
            {
                blocks[site].Solve(cuts.PartOf(step, site));
            }
        }

        void Gather(double[] levels, bool withReports, double[] total)
        {
            workers.For(Runs, run => SumRun(run, levels, withReports, sums[run]));
            Array.Clear(total);
            Array.ForEach(sums, sum => Vectors.AddScaled(total, withReports ? 1 : -1, sum));
        }

        var residual = new double[cuts.Coefficients];
        Gather(start, withReports: true, residual);
        void Multiply(double[] levels, double[] product) => Gather(levels, withReports: false, product);
        return ConjugateGradients.Solve(Multiply, Precondition, start, residual, Tolerance)
            ? start
            : throw Unsettled();
    }

    /// <summary>Writes a time's reports less their levels, by site.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Deviations(int time, double[] levels, double[] deviations, bool withReports = true)
    {
        ReadOnlySpan<int> sites = _times[time].Sites.Span;
        ReadOnlySpan<double> values = _times[time].Values.Span;
        DateTime start = _times[time].Time.Start;
        for (int i = 0; i < sites.Length; i++)
        {
            deviations[sites[i]] = (withReports ? values[i] : 0) - cuts.LevelOf(levels, sites[i], _cycle[time], start);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void SumRun(int run, double[] levels, bool withReports, double[] sums)
    {
        var deviations = new double[cuts.Sites];
        var weighed = new double[cuts.Sites];
        Array.Clear(sums);
        for (int time = run * _times.Count / Runs; time < (run + 1) * _times.Count / Runs; time++)
        {
            Deviations(time, levels, deviations, withReports);
            contrasts.Weigh(time, deviations, weighed);
            DateTime start = _times[time].Time.Start;
            foreach (int site in _times[time].Sites.Span)
            {
                Span<double> own = cuts.PartOf(sums, site);
                _cycle[time].AddTo(own, weighed[site]);
                if (cuts.Passed(site, start) is > 0 and int passed)
                {
                    own[AnnualCycle.Size + passed - 1] += weighed[site];
                }
            }
        }
    }

    /// <summary>Each site's normal equations if all other levels were known.</summary>
    private MeanProjection[] OwnEquations()
    {
        OwnLevel[] equations = [.. Enumerable.Range(0, cuts.Sites).Select(site => new OwnLevel(cuts[site].Count))];
        var information = new double[cuts.Sites];
        for (int time = 0; time < _times.Count; time++)
        {
            contrasts.Information(time, information);
            foreach (int site in _times[time].Sites.Span)
            {
                equations[site].Add(_cycle[time], cuts.Passed(site, _times[time].Time.Start), information[site]);
            }
        }

        return Array.ConvertAll(equations, own => own.Factorize());
    }
}
