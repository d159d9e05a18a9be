using System.Runtime.ExceptionServices;
using Oav.Host.Settings;

namespace Oav.Host.Fitting;

/// <summary>Fits candidate models and ranks them: each function of distance, then sums of the best, then the same with anisotropy.</summary>
internal sealed class ModelChoice(FitRequest request, ModelFitter fitter, Statistics given, FitSample sample, RunContext context)
{
    // With fewer, a second scale or a direction would be fitted to the quirks of single stations.
    private const int LeastPlacesForDetail = 20;

    private readonly Likelihood _likelihood = sample.LikelihoodFor(1);

    private readonly List<RankedModel> _ranked = [];
    private Exception? _failure;

    /// <param name="candidates">The models to choose among; null for the installed ones.</param>
    /// <returns>The best first.</returns>
    public List<RankedModel> Rank(IReadOnlyList<Correlation>? candidates)
    {
        DataSufficiency.Require(given, sample, _likelihood);
        var models = new CandidateModels(context.Plugins);
        List<ModelFit> plain = Try(
            (candidates ?? models.Shapes()).Select(model => (model, new Dictionary<string, double>())),
            0.3,
            isNamed: true
        );
        if (plain.Count == 0)
        {
            ExceptionDispatchInfo.Throw(
                _failure ?? new InputException("no correlation is named, and there is no candidate to choose. Name one, such as \"soar\".")
            );
        }

        if (candidates is null && sample.Places >= LeastPlacesForDetail)
        {
            // Two smooth scales look like one rough one, so every shape is nested with itself. The best two are mixed, both ways round.
            (ModelFit Short, ModelFit Long)[] pairs =
            [
                .. plain.Select(fit => (fit, fit)),
                .. plain is [var best, var next, ..] ? new[] { (best, next), (next, best) } : [],
            ];
            List<ModelFit> nested = Try(
                pairs.Select(pair => Nest(models, pair.Short, pair.Long)).Where(trial => trial.Model is not null)!,
                0.6
            );
            if (request.AllowsAnisotropy)
            {
                Try(
                    plain
                        .Concat(nested.Take(1))
                        .Select(fit => (Stretched(fit.Given.Correlation!), new Dictionary<string, double>(fit.Starts))),
                    1
                );
            }
        }

        return InOrder(_ranked);
    }

    /// <summary>Scores are rounded, so that of two models that come to the same the earlier wins, whatever the units.</summary>
    private static List<RankedModel> InOrder(IReadOnlyList<RankedModel> models) =>
        [
            .. models
                .Select(model => model with { Score = Math.Round(model.Score - models.Min(other => other.Score), 2) })
                .OrderBy(model => model.Score),
        ];

    private static Correlation Stretched(Correlation model) =>
        SettingsRewriter.With(model, (nameof(Correlation.Anisotropy), new Anisotropy()));

    private static (Correlation? Model, Dictionary<string, double> Hints) Nest(CandidateModels models, ModelFit near, ModelFit far)
    {
        Correlation? sum = models.Sum(
            new MixturePart { Model = near.Given.Correlation! },
            new MixturePart { Model = far.Given.Correlation! }
        );
        Dictionary<string, double> hints = new(far.Starts);
        string[] scales = sum is null
            ? []
            :
            [
                .. SettingsWalker
                    .Walk(sum, "correlation")
                    .Where(setting => setting.Value is IsotropicCorrelation)
                    .Select(setting => setting.Path),
            ];
        if (scales is [var first, var second])
        {
            (hints[$"{first}.scale"], hints[$"{second}.scale"], hints[$"{second}.weight"]) = (
                near.Starts["correlation.scale"] / 5,
                1.5 * far.Starts["correlation.scale"],
                6
            );
        }

        return (sum, hints);
    }

    /// <summary>Fits some models side by side, and returns those that could be fitted, the best first.</summary>
    private List<ModelFit> Try(
        IEnumerable<(Correlation Model, Dictionary<string, double> Hints)> models,
        double progress,
        bool isNamed = false
    )
    {
        (Correlation Model, Dictionary<string, double> Hints)[] trials = [.. models];
        var outcomes = new (ModelFit? Fit, Exception? Failure)[trials.Length];
        context.Workers.For(trials.Length, turn =>
        {
            // The last are the slowest.
            int index = trials.Length - 1 - turn;
            try
            {
                outcomes[index].Fit = fitter.Fit(given with { Correlation = trials[index].Model }, sample, 1, trials[index].Hints);
            }
            catch (Exception exception) when (exception is InputException or PluginException)
            {
                outcomes[index].Failure = exception;
            }
        });
        RankedModel[] ranked =
        [
            .. outcomes
                .Select(outcome => outcome.Fit)
                .OfType<ModelFit>()
                .Select(fit => new RankedModel(
                    fit,
                    _likelihood.Score(fit.Deviance, fit.Freedom) + Smoothness.Handicap(fit.Statistics.Correlation!)
                )),
        ];
        foreach ((int index, (_, Exception? failure)) in outcomes.Index().Where(outcome => outcome.Item.Failure is not null))
        {
            _failure ??= failure;
            if (isNamed && ranked.Length > 0)
            {
                context.Warn(
                    $"The candidate '{ModelFit.NameOf(trials[index].Model)}' could not be fitted, and is passed over: {failure!.Message}"
                );
            }
        }

        _ranked.AddRange(ranked);
        context.Progress("Fitting", progress);
        return InOrder(ranked).ConvertAll(model => model.Fit);
    }
}
