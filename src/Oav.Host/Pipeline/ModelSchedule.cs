namespace Oav.Host;

/// <summary>The covariance models in force at each time, made once for each distinct set of statistics.</summary>
internal sealed class ModelSchedule(PreparedAnalysis prepared, SettledStatistics settled)
{
    private readonly Dictionary<Statistics, Models> _models = new(ReferenceEqualityComparer.Instance);

    public SettledStatistics Settled => settled;

    public Models At(TimeStamp time)
    {
        Statistics statistics = settled.At(time);
        lock (_models)
        {
            if (!_models.TryGetValue(statistics, out Models? models))
            {
                CovarianceModel assumed = Build(statistics, "statistics");
                assumed.Archive = new RecordArchive(assumed, prepared, other => ReferenceEquals(settled.At(other), statistics));
                _models[statistics] = models = new Models(assumed, prepared.Analysis.ActualStatistics is not { } actual ? assumed : Build(Complete(actual, statistics), "actualStatistics"));
            }

            return models;
        }
    }

    private static Statistics Complete(Statistics actual, Statistics assumed) => actual with
    {
        Correlation = actual.Correlation ?? assumed.Correlation,
        Variance = actual.Variance ?? assumed.Variance,
        ObservationError = actual.ObservationError is { } error ? error with { Variance = error.Variance ?? assumed.ObservationError?.Variance } : assumed.ObservationError,
    };

    private CovarianceModel Build(Statistics statistics, string setting) => SettingException.At(setting, () =>
        new CovarianceModel(statistics, prepared.Observations.Surface, prepared.Observations.Sites, prepared.Context.Workers, prepared.Context.WarnUnordered));

    /// <param name="Assumed">Chooses the weights.</param>
    /// <param name="Actual">States their error.</param>
    internal sealed record Models(CovarianceModel Assumed, CovarianceModel Actual);
}
