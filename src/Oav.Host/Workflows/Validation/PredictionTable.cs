using Oav.Host.Data;
using Oav.Host.Model;
using Oav.Host.Solving;

namespace Oav.Host.Workflows;

/// <summary>Every prediction of a cross-validation, by estimator, time and site.</summary>
/// <param name="data">The reports.</param>
/// <param name="estimators">What the results call each estimator.</param>
/// <param name="trials">The networks.</param>
/// <param name="misses">For each network, the misses of each estimator.</param>
internal sealed class PredictionTable(StationData data, IReadOnlyList<string> estimators, Trial[] trials, Misses[][] misses)
{
    public IEnumerable<Prediction> Rows()
    {
        (int Trial, int Time)[] times =
        [
            .. trials
                .SelectMany((trial, index) => trial.Times.Select((_, time) => (Trial: index, Time: time)))
                .OrderBy(entry => trials[entry.Trial].Times[entry.Time].Time),
        ];
        FirstGuess guess = data.FirstGuess;
        foreach ((int estimator, string name) in estimators.Index())
        {
            foreach ((int index, int time) in times)
            {
                (Trial trial, Snapshot snapshot, Misses own) = (trials[index], trials[index].Times[time], misses[index][estimator]);
                for (int site = 0; site < own.Values.Length; site++)
                {
                    if (own.Values[site] is { } values)
                    {
                        double observed =
                            snapshot.Values.Span[site]
                            + (guess.Kind == EstimateKind.Absolute ? guess.AtSite(trial.Members[site], snapshot.Time) : 0);
                        yield return new Prediction
                        {
                            Estimator = name,
                            Site = trial.SiteAt(site),
                            Time = snapshot.Time,
                            Observed = observed,
                            Predicted = observed + values[time],
                            Error = own.Stated[site]![time].Error,
                        };
                    }
                }
            }
        }
    }

    public IEnumerable<ValidationScore> Scores() =>
        estimators.SelectMany(
            (name, estimator) =>
                MissTally.Scores(data.Deviations.Sites, Tallies(estimator)).Select(score => score with { Estimator = name })
        );

    private MissTally[] Tallies(int estimator)
    {
        var tallies = new MissTally[data.Deviations.Sites.Count];
        Dictionary<(CovarianceModel, int), double> variances = [];
        foreach ((Trial trial, Misses own) in trials.Zip(misses, (trial, all) => (trial, all[estimator])))
        {
            CovarianceModel? normals = trial.Networks.Normals?.Model.At(trial.Times[0].Time).Actual;
            for (int site = 0; site < own.Values.Length; site++)
            {
                (CovarianceModel model, int member) = (trial.Models.Actual, trial.Members[site]);
                double variance = variances.TryGetValue((model, member), out double known)
                    ? known
                    : variances[(model, member)] = model.Covariance(member, member) + (normals?.Covariance(member, member) ?? 0);
                foreach ((double miss, Uncertainty stated) in (own.Values[site] ?? []).Zip(own.Stated[site] ?? []))
                {
                    tallies[member] += MissTally.Of(miss, stated, variance);
                }
            }
        }

        return tallies;
    }
}
