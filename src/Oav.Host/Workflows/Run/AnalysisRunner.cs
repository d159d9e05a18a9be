using Oav.Host.Data;
using Oav.Host.Model;
using Oav.Host.Settings;
using Oav.Host.Solving;

namespace Oav.Host.Workflows;

/// <summary>The one pipeline: read, subtract the background, settle the statistics, integrate and weigh.</summary>
internal static class AnalysisRunner
{
    public static AnalysisResult Run(Analysis analysis, RunContext context) =>
        analysis.Locate(() => Run(Prepare(AnalysisInputs.Read(analysis, context))));

    /// <summary>Checks the domains, which is quick, and then settles the statistics.</summary>
    public static Setup Prepare(AnalysisInputs inputs)
    {
        RunDomains.Of(inputs);
        if (inputs.Analysis.Output.StationSeries)
        {
            StationSeries.RequireLevels(inputs);
        }

        return Setup.Of(inputs, Purpose.Estimates);
    }

    /// <param name="setup">The analysis and its model.</param>
    /// <param name="evaluator">Supplies the estimates, of the places and then of each grid, if they are not to be computed here.</param>
    public static AnalysisResult Run(Setup setup, IEvaluator? evaluator = null)
    {
        AnalysisInputs inputs = setup.Inputs;
        ErrorCovariances? covariances = ErrorCovariances.Of(setup);
        IReadOnlyList<Snapshot> times = setup.Data.Deviations.Snapshots;
        var recorder = new TimeFitRecorder(evaluator ?? setup.NewEvaluator(), times.Count);
        var table = new EstimateTable(
            new TargetList(inputs.Domains.Places, inputs.Quantities),
            times,
            inputs.EstimatorNames,
            inputs.Analysis.Output.Weights
        );
        if (table.Count > 0)
        {
            recorder.Evaluate(times, table.Targets, table);
        }

        Basis basis = setup.ToBasis();
        CovariateRasters rasters = setup.Data.Rasters;
        TimeResults? overTime = TimeStage.Run(setup, table, basis);
        return new AnalysisResult(basis, table, inputs.Context)
        {
            Series = StationSeries.Of(setup),
            BreakEffect = new(() => BreakEffect.Of(setup, table)),
            Time = overTime,
            Covariances = covariances,
            Grids =
            [
                .. inputs.Domains.Grids.Select(grid =>
                    GridStage.Run(grid, basis, inputs.Quantities, recorder, inputs.Context.Output, overTime?.Grids[grid])
                ),
            ],
            Facts = [.. table.Places.Select(place => new DomainFacts(place, rasters.ShareOf(place), rasters.WeightShareOf(place)))],
            LastingCovariates = [.. rasters.Names.Where(name => !rasters.ChangesWithTime(name))],
            Relief = new(() => Relief.Of(inputs.Domains, rasters)),
            Slopes = [.. times.Zip(recorder.Fits).SelectMany(time => SlopesOf(setup.Model.Mean, time.First.Time, time.Second))],
        };
    }

    private static IEnumerable<Slope> SlopesOf(MeanModel mean, TimeStamp time, TimeFit fit) =>
        mean
            .Terms.Where(term => term.Covariate is not null)
            .Select(
                (term, index) =>
                    new Slope
                    {
                        Time = time,
                        Variable = term.Variable,
                        Covariate = term.Covariate!.Name,
                        Value = fit.Slopes[index],
                        Error = fit.SlopeErrors[index],
                    }
            );
}
