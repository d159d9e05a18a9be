using System.Globalization;
using Oav.Formats;
using Oav.Host;

namespace Oav;

/// <summary>How well an analysis predicts its own left-out reports, and whether its error bars are true.</summary>
public sealed class CrossValidationResult : Result
{
    private readonly PredictionTable _predictions;

    internal CrossValidationResult(
        PreparedAnalysis prepared,
        ModelSchedule schedule,
        CrossValidationOptions options,
        PredictionTable predictions,
        IReadOnlyList<ValidationScore> byNearest,
        long reports
    )
        : base(prepared.Context)
    {
        (Prepared, Schedule, Options, _predictions, Scores, ScoresByNearest, Reports) = (
            prepared,
            schedule,
            options,
            predictions,
            [.. predictions.Scores()],
            byNearest,
            reports
        );
    }

    /// <summary>The analysis as it was run, with defaults filled in.</summary>
    public Analysis Analysis => Prepared.Analysis;

    /// <summary>How stations were left out.</summary>
    public CrossValidationOptions Options { get; }

    /// <summary>Whether the predictions are absolute values, anomalies or increments.</summary>
    public EstimateKind Kind => Prepared.FirstGuess.Kind;

    /// <summary>For each estimator and variable, the score of all stations together and then of each.</summary>
    public IReadOnlyList<ValidationScore> Scores { get; }

    /// <summary>The same for optimal weights on each number of nearest stations.</summary>
    public IReadOnlyList<ValidationScore> ScoresByNearest { get; }

    /// <summary>Each predicted report, by estimator, time and site. They are made as they are read.</summary>
    public IEnumerable<Prediction> Predictions => _predictions.Rows();

    /// <summary>The reports that quality control found suspect, in order of time.</summary>
    public IReadOnlyList<Suspect> Suspects => Prepared.Screening.Suspects;

    /// <summary>How many reports the period holds, of which a sample may have been predicted.</summary>
    internal long Reports { get; }

    internal PreparedAnalysis Prepared { get; }

    internal ModelSchedule Schedule { get; }

    internal override object Settings => Analysis;

    internal override IEnumerable<object> FurtherSettings => Schedule.Settled.Plugins;

    /// <summary>The statistics that chose the weights at a time, with whatever was fitted filled in.</summary>
    public Statistics StatisticsAt(TimeStamp time) => Schedule.Settled.At(time);

    internal override void Write(OutputFolder output)
    {
        WriteScores(output.Create("scores.csv"), "estimator", Scores);
        WriteScores(output.Create("nearest.csv"), "nearest", ScoresByNearest);
        using (var writer = new CsvWriter(output.Create("predictions.csv")))
        {
            writer.Row("estimator", "time", "station", "variable", "observed", "predicted", "error", "standardized_miss");
            foreach (Prediction row in Predictions)
            {
                writer
                    .Text(row.Estimator)
                    .Text(row.Time.ToString())
                    .Text(row.Site.Station)
                    .Text(row.Site.Variable)
                    .Number(row.Observed)
                    .Number(row.Predicted)
                    .Number(row.Error)
                    .Number(row.StandardizedMiss)
                    .EndRow();
            }
        }

        Prepared.Screening.Write(output);
        Schedule.Settled.Write(output);
    }

    internal override void Describe(RunRecord record)
    {
        record.Add("crossValidation", Options);
        record.Add("kind", Kind);
        Prepared.Screening.Describe(record);
        Schedule.Settled.Describe(record);
    }

    private static void WriteScores(Stream stream, string key, IReadOnlyList<ValidationScore> scores)
    {
        using var writer = new CsvWriter(stream);
        writer.Row(
            key,
            "variable",
            "station",
            "count",
            "bias",
            "rms_miss",
            "stated_error",
            "ratio",
            "rms_standardized_miss",
            "coverage",
            "relative_error"
        );
        foreach (ValidationScore score in scores)
        {
            writer
                .Text(score.Estimator ?? score.Nearest!.Value.ToString(CultureInfo.InvariantCulture))
                .Text(score.Variable)
                .Text(score.Station ?? "")
                .Integer(score.Count)
                .Number(score.Bias)
                .Number(score.RmsMiss)
                .Number(score.StatedError)
                .Number(score.Ratio)
                .Number(score.RmsStandardizedMiss)
                .Number(score.Coverage)
                .Number(score.RelativeError)
                .EndRow();
        }
    }
}
