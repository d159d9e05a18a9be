using Oav.Host.Data;
using Oav.Host.Fitting;
using Oav.Host.Model;
using Oav.Host.Settings;
using Oav.Host.Solving;

namespace Oav.Host.Workflows;

/// <summary>An analysis with its files read: where every workflow starts.</summary>
internal sealed class AnalysisInputs
{
    private readonly Lazy<ResolvedDomains> _domains;

    private AnalysisInputs(Analysis analysis, StationData data, Lazy<ResolvedDomains> domains, RunContext context)
    {
        Analysis = analysis;
        Data = data;
        Context = context;
        _domains = domains;
    }

    /// <summary>The settings, with the default estimator filled in.</summary>
    public Analysis Analysis { get; }

    public StationData Data { get; }

    public RunContext Context { get; }

    /// <summary>They are read on first use, since a fit or a cross-validation may do without.</summary>
    public ResolvedDomains Domains => _domains.Value;

    /// <summary>What the results call each estimator.</summary>
    public IReadOnlyList<string> EstimatorNames =>
        [.. Analysis.Estimators.Select(estimator => estimator.Name ?? PluginEntry.NameOf(estimator))];

    public IReadOnlyList<Quantity> Quantities =>
        Analysis.Quantities
        ?? [.. Data.Observations.Variables.Select(variable => variable == Site.DefaultVariable ? Quantity.Default : variable)];

    public bool NeedsFitting => SettledStatistics.LeavesOpen(Analysis.Statistics, Data.Observations);

    /// <exception cref="InputException">The settings or the files are at fault.</exception>
    public static AnalysisInputs Read(Analysis analysis, RunContext context)
    {
        SettingsValidator.Check(analysis);
        analysis.Source?.NoteIn(context);
        if (analysis.Estimators.Count == 0)
        {
            analysis = analysis with { Estimators = [context.Plugins.CreateDefault<Estimator>()] };
        }

        StationData data = ReadData(analysis, context);
        var inputs = new AnalysisInputs(analysis, data, new(() => new ResolvedDomains(analysis.Domains, data, context)), context);
        SettingException.RequireDistinct(inputs.EstimatorNames, "estimators", "Give each a 'name' of its own.");
        EstimatorCheck.Run(analysis.Estimators, data.Observations.Sites, context.Warn);
        SettingException.RequireDistinct(inputs.Quantities.Select(quantity => quantity.Name), "quantities", "List each once.");
        return inputs;
    }

    /// <summary>The same data and domains under an analysis that differs in its statistics alone.</summary>
    public AnalysisInputs Under(Analysis analysis) => new(analysis, Data, _domains, Context);

    /// <summary>The analysis of the stations' normals, over the same domains; null unless they are averaged apart.</summary>
    /// <param name="mean">The mean of the anomalies, which the normals share.</param>
    public AnalysisInputs? OfNormals(Mean mean)
    {
        if (Data.Normals is not { } normals)
        {
            return null;
        }

        Statistics given = Analysis.Statistics.Normals?.Statistics ?? new();
        if (given is not { Mean: null, Normals: null })
        {
            throw new SettingException(
                "statistics.normals.statistics",
                "'mean' and 'normals' cannot stand here. Give them directly under 'statistics'."
            );
        }

        Analysis analysis = Analysis with
        {
            Period = null,
            Statistics = given with { Mean = mean },
            Fitting = new()
            {
                Candidates = given.Correlation is null ? Analysis.Fitting?.Candidates : null,
                WidenErrors = Analysis.Fitting?.WidenErrors,
            },
        };
        return new(analysis, new StationData(new Screening(normals), Data.Rasters, FirstGuess.Unknown, null, Context), _domains, Context);
    }

    private static StationData ReadData(Analysis analysis, RunContext context)
    {
        ObservationSet observations = SettingException.At("observations", () => analysis.Observations.Read(context.Warn));
        if (observations.Snapshots.All(snapshot => snapshot.Sites.IsEmpty))
        {
            throw new SettingException("observations", "there is no report with a value. Check the file and its columns.");
        }

        var rasters = CovariateRasters.Open(analysis.Covariates, observations.Surface, context);
        observations = rasters.AccumulateAndFill(observations, analysis.Accumulate);

        // One gross error can spoil a fit, and with it every estimate.
        QualityControlMode? usualMode = SettledStatistics.LeavesOpen(analysis.Statistics, observations)
            ? QualityControlMode.Distrust
            : null;
        Screening screening = Screening.Of(
            observations,
            MeanChoice.Named(analysis, observations),
            analysis.QualityControl,
            usualMode,
            context
        );
        FirstGuess guess = FirstGuessChoice.Of(analysis, screening.Trusted, rasters, context);
        return new StationData(screening, rasters, guess, analysis.Period, context);
    }
}
