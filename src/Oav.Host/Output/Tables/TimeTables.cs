using Oav.Formats;
using Oav.Host.Workflows;

namespace Oav.Host.Output;

/// <summary>aggregates.csv and trends.csv.</summary>
internal static class TimeTables
{
    public static void Write(TimeResults results, OutputFolder output)
    {
        string[] series = results.HasSeveralQuantities ? ["estimator", "quantity"] : ["estimator"];
        CsvWriter Series(CsvWriter writer, string estimator, string quantity) =>
            results.HasSeveralQuantities ? writer.Text(estimator).Text(quantity) : writer.Text(estimator);
        if (results.Analysis.Aggregate is { } options)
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
            foreach (Aggregate row in results.Aggregates)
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

        if (results.Analysis.Trend is not null)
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
            foreach (Trend row in results.Trends)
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
}
