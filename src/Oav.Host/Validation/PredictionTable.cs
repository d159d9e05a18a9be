namespace Oav.Host;

/// <summary>Every prediction of a cross-validation, by estimator, time and site.</summary>
/// <param name="prepared">The analysis.</param>
/// <param name="trials">The networks.</param>
/// <param name="misses">For each network, the misses of each estimator.</param>
internal sealed class PredictionTable(PreparedAnalysis prepared, Trial[] trials, Misses[][] misses)
{
    public IEnumerable<Prediction> Rows()
    {
        (int Trial, int Time)[] times =
        [
            .. trials
                .SelectMany((trial, index) => trial.Times.Select((_, time) => (Trial: index, Time: time)))
                .OrderBy(entry => trials[entry.Trial].Times[entry.Time].Time),
        ];
        FirstGuess guess = prepared.FirstGuess;
        foreach ((int estimator, string name) in prepared.EstimatorNames.Index())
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
                            Error = Math.Sqrt(own.Variances[site]),
                        };
                    }
                }
            }
        }
    }

    public IEnumerable<ValidationScore> Scores() =>
        prepared.EstimatorNames.SelectMany(
            (name, estimator) =>
                MissTally.Scores(prepared.Deviations.Sites, Tallies(estimator)).Select(score => score with { Estimator = name })
        );

    private MissTally[] Tallies(int estimator)
    {
        var tallies = new MissTally[prepared.Deviations.Sites.Count];
        Dictionary<(CovarianceModel, int), double> variances = [];
        foreach ((Trial trial, Misses own) in trials.Zip(misses, (trial, all) => (trial, all[estimator])))
        {
            for (int site = 0; site < own.Values.Length; site++)
            {
                (CovarianceModel model, int member) = (trial.Models.Actual, trial.Members[site]);
                double variance = variances.TryGetValue((model, member), out double known)
                    ? known
                    : variances[(model, member)] = model.Covariance(member, member);
                foreach (double miss in own.Values[site] ?? [])
                {
                    tallies[member] += MissTally.Of(miss, own.Variances[site], variance);
                }
            }
        }

        return tallies;
    }
}
