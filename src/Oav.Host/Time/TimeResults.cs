using Oav.Formats;

namespace Oav.Host;

/// <summary>The aggregates and trends of an analysis.</summary>
internal sealed class TimeResults : IResultPart
{
    public required Analysis Analysis { get; init; }

    public required IReadOnlyList<Aggregate> Aggregates { get; init; }

    public required IReadOnlyList<Trend> Trends { get; init; }

    public required TimeStructure Structure { get; init; }

    public required TimeAxis Axis { get; init; }

    public required bool HasSeveralQuantities { get; init; }

    /// <summary>Null if the analysis asks for neither. It reads no weights from the table, so a merged table serves as well.</summary>
    public static TimeResults? Of(PreparedAnalysis prepared, ModelSchedule schedule, EstimateTable table)
    {
        if (prepared.Analysis is not { Aggregate: null, Trend: null })
        {
            return TimeStage.Run(prepared, schedule, table);
        }

        if (prepared.Analysis.TimeStructure is not null)
        {
            prepared.Context.Warn("'timeStructure' has no effect without 'aggregate' or 'trend'.");
        }

        return null;
    }

    public void Write(OutputFolder output)
    {
        string[] series = HasSeveralQuantities ? ["estimator", "quantity"] : ["estimator"];
        CsvWriter Series(CsvWriter writer, string estimator, string quantity) =>
            HasSeveralQuantities ? writer.Text(estimator).Text(quantity) : writer.Text(estimator);
        if (Analysis.Aggregate is { } options)
        {
            using var writer = new CsvWriter(output.Create("aggregates.csv"));
            string statistic = options.Statistic.ToString().ToLowerInvariant();
            writer.Row([
                "domain",
                "window",
                "time",
                .. series,
                "statistic",
                "estimate",
                "error",
                "averaging_error",
                "from",
                "to",
                "times",
                "missing",
            ]);
            foreach (Aggregate row in Aggregates)
            {
                Series(writer.Text(row.Domain).Text(row.Window).Text(row.Label), row.Estimator, row.Quantity)
                    .Text(statistic)
                    .Number(row.Value)
                    .Number(row.Error)
                    .Number(row.AveragingError)
                    .Text(row.From.ToString())
                    .Text(row.To.ToString())
                    .Integer(row.Times)
                    .Integer(row.Missing)
                    .EndRow();
            }
        }

        if (Analysis.Trend is not null)
        {
            using var writer = new CsvWriter(output.Create("trends.csv"));
            writer.Row([
                "domain",
                .. series,
                "per",
                "slope",
                "error",
                "lower",
                "upper",
                "averaging_error",
                "mean",
                "weight_sum",
                "from",
                "to",
                "times",
            ]);
            foreach (Trend row in Trends)
            {
                Series(writer.Text(row.Domain), row.Estimator, row.Quantity)
                    .Text(row.Per.ToString().ToLowerInvariant())
                    .Number(row.Slope)
                    .Number(row.Error)
                    .Number(row.Lower)
                    .Number(row.Upper)
                    .Number(row.AveragingError)
                    .Number(row.Mean)
                    .Number(row.WeightSum)
                    .Text(row.From.ToString())
                    .Text(row.To.ToString())
                    .Integer(row.Times)
                    .EndRow();
            }
        }
    }

    public void Describe(RunRecord record) => record.Add("timeStructure", Structure);
}
