namespace Oav.Host;

/// <summary>The covariance models in force at each time, made once for each distinct set of statistics.</summary>
internal sealed class ModelSchedule(PreparedAnalysis prepared, SettledStatistics settled)
{
    private readonly Dictionary<(int Assumed, int Actual), Models> _models = [];

    public SettledStatistics Settled => settled;

    public Models At(TimeStamp time)
    {
        Statistics? actual = prepared.Analysis.ActualStatistics;
        (int Assumed, int Actual) seasons = (
            Seasons.IndexAt(settled.Statistics, time),
            actual is null ? -1 : Seasons.IndexAt(actual, time)
        );
        lock (_models)
        {
            if (!_models.TryGetValue(seasons, out Models? models))
            {
                Statistics statistics = settled.At(time);
                CovarianceModel assumed = Build(statistics, "statistics");
                assumed.Archive = new RecordArchive(assumed, prepared, other => ReferenceEquals(settled.At(other), statistics));
                _models[seasons] = models = new Models(
                    assumed,
                    actual is null
                        ? assumed
                        : Build(Seasons.Inherit(Seasons.Resolve(actual, seasons.Actual), statistics), "actualStatistics")
                );
            }

            return models;
        }
    }

    private CovarianceModel Build(Statistics statistics, string setting) =>
        SettingException.At(setting, () =>
            new CovarianceModel(
                statistics,
                prepared.Observations.Surface,
                prepared.Observations.Sites,
                prepared.Context.Workers,
                prepared.Context.WarnUnordered
            )
        );

    /// <param name="Assumed">Chooses the weights.</param>
    /// <param name="Actual">States their error.</param>
    internal sealed record Models(CovarianceModel Assumed, CovarianceModel Actual);
}
