using Oav.Host.Data;
using Oav.Host.Fitting;
using Oav.Host.Model;
using Oav.Host.Solving;

namespace Oav.Host.Workflows;

/// <summary>An analysis with its statistics settled and its model built. Every workflow takes its model from here.</summary>
internal sealed class Setup
{
    private readonly SettledStatistics _settled;

    private Setup(AnalysisInputs inputs, SettledStatistics settled)
    {
        Inputs = inputs;
        _settled = settled;
        ObservationSet observations = Data.Observations;
        Model = new FieldModel(
            settled.Statistics,
            inputs.Analysis.ActualStatistics,
            observations.Surface,
            observations.Sites,
            Data.FirstGuess.MeanIsKnown,
            inputs.Context
        );
        Networks = new Networks(Model, Data, inputs.Context);
    }

    public AnalysisInputs Inputs { get; }

    public StationData Data => Inputs.Data;

    public FieldModel Model { get; }

    public Networks Networks { get; }

    /// <param name="inputs">The analysis.</param>
    /// <param name="alwaysFits">Whether statistics that are complete are held against the data too.</param>
    /// <exception cref="InputException">A given model is not valid, or the data cannot give what is left out.</exception>
    public static Setup Of(AnalysisInputs inputs, bool alwaysFits = false)
    {
        Analysis analysis = inputs.Analysis;
        if (analysis.ActualStatistics is { } actual)
        {
            SettledStatistics.RequireValid(actual, "actualStatistics", inputs.Data.Observations);
        }

        FittingOptions options = analysis.Fitting ?? new();
        bool choosesModel = inputs.NeedsFitting && analysis.Statistics.Correlation is null;
        var request = new FitRequest(analysis.Statistics, inputs.Data)
        {
            Options = options,
            Period = analysis.Period,
            AllowsAnisotropy = choosesModel && !options.IsIsotropic && inputs.Domains.AllowsAnisotropy(),
        };
        return new Setup(inputs, SettledStatistics.Of(request, alwaysFits, inputs.Context));
    }

    /// <summary>Runs the analysis's estimators.</summary>
    /// <param name="allTargets">How many targets the whole work has, where the evaluator is given only some of them.</param>
    public Evaluator NewEvaluator(int? allTargets = null) =>
        new(Networks, Inputs.Analysis.Estimators, Inputs.Context) { AllTargets = allTargets };

    /// <summary>What a result of this analysis rests on.</summary>
    public Basis ToBasis()
    {
        IReadOnlyList<Snapshot> times = Data.Deviations.Snapshots;
        int featured = StationData.FeaturedTimeOf(times);
        Screening screening = Data.Screening;
        return new Basis
        {
            Analysis = Inputs.Analysis,
            Observations = Data.Observations,
            Deviations = Data.Deviations,
            FeaturedTime = featured,
            Kind = Data.FirstGuess.Kind,
            EstimatorNames = Inputs.EstimatorNames,
            QualityControl = new QualityControlResult(screening.Mode, screening.Suspects, screening.Checked, screening.Reports),
            Statistics = _settled.Statistics,
            Fits = _settled.Fits,
            Ranking = _settled.Ranking,
            FitPlugins = _settled.Plugins,
            Derived = Model.At(times[featured].Time).Assumed.Derived,
        };
    }
}
