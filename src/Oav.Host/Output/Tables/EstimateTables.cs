using Oav.Formats;
using Oav.Host.Solving;
using Oav.Host.Workflows;

namespace Oav.Host.Output;

/// <summary>The tables of the estimates at single times.</summary>
internal static class EstimateTables
{
    /// <summary>Writes estimates.csv.</summary>
    /// <param name="table">The estimates.</param>
    /// <param name="stream">The file.</param>
    /// <param name="splitsErrors">Whether the lasting and the passing part of each error are given.</param>
    public static void WriteEstimates(EstimateTable table, Stream stream, bool splitsErrors)
    {
        string[] columns = ["estimate", "error", "relative_error", "weight_sum", "stations", "lower", "upper"];
        Write(table, stream, splitsErrors ? [.. columns, "lasting_error", "passing_error"] : columns, (row, startRow) =>
        {
            Skill skill = table.SkillAt(row);
            CsvWriter writer = startRow()
                .Number(table.ValueAt(row))
                .Number(table.ErrorAt(row))
                .Number(table.RelativeErrorAt(row))
                .Number(skill.WeightSum)
                .Integer(skill.Stations)
                .Number(table.LowerAt(row))
                .Number(table.UpperAt(row));
            if (splitsErrors)
            {
                writer.Number(table.LastingErrorAt(row)).Number(table.PassingErrorAt(row));
            }

            writer.EndRow();
        });
    }

    /// <summary>Writes domains.csv.</summary>
    public static void WriteDomains(AnalysisResult result, Stream stream)
    {
        using var writer = new CsvWriter(stream);
        writer.Row(["domain", "area_share", "weight_share", .. result.LastingCovariates]);
        foreach (DomainFacts facts in result.Facts)
        {
            writer.Text(facts.Place.Name).Number(facts.AreaShare ?? 1).Number(facts.WeightShare ?? 1);
            foreach (string covariate in result.LastingCovariates)
            {
                writer.Number(facts.Place.Covariates[covariate]);
            }

            writer.EndRow();
        }
    }

    /// <summary>Writes slopes.csv.</summary>
    public static void WriteSlopes(IReadOnlyList<Slope> slopes, Stream stream)
    {
        using var writer = new CsvWriter(stream);
        writer.Row("time", "variable", "covariate", "slope", "error");
        foreach (Slope slope in slopes)
        {
            writer.Text(slope.Time.ToString()).Text(slope.Variable).Text(slope.Covariate).Number(slope.Value).Number(slope.Error).EndRow();
        }
    }

    /// <summary>Writes weights.csv.</summary>
    public static void WriteWeights(EstimateTable table, Stream stream, ObservationSet observations)
    {
        bool several = observations.Variables.Count > 1;
        byte[][] stations = [.. observations.Sites.Select(site => CsvWriter.Encode(site.Station))];
        Write(table, stream, several ? ["station", "variable", "weight"] : ["station", "weight"], (row, startRow) =>
        {
            (int[] sites, double[] weights) = table.WeightsAt(row)!;
            for (int i = 0; i < sites.Length; i++)
            {
                CsvWriter writer = startRow().Encoded(stations[sites[i]]);
                (several ? writer.Text(observations.Sites[sites[i]].Variable) : writer).Number(weights[i]).EndRow();
            }
        });
    }

    private static void Write(EstimateTable table, Stream stream, string[] columns, Action<int, Func<CsvWriter>> writeRow)
    {
        using var writer = new CsvWriter(stream);
        bool several = table.Quantities.Count > 1;
        writer.Row(["domain", "time", "estimator", .. several ? ["quantity"] : Array.Empty<string>(), .. columns]);
        byte[][] places = [.. table.Places.Select(place => CsvWriter.Encode(place.Name))],
            times = [.. table.Times.Select(time => CsvWriter.Encode(time.ToString()))];
        byte[][] estimators = [.. table.Estimators.Select(CsvWriter.Encode)],
            quantities = [.. table.Quantities.Select(quantity => CsvWriter.Encode(quantity.Name))];
        int row = 0;
        Func<CsvWriter> startRow = () =>
        {
            (int place, int time, int estimator, int quantity) = table.Split(row);
            writer.Encoded(places[place]).Encoded(times[time]).Encoded(estimators[estimator]);
            return several ? writer.Encoded(quantities[quantity]) : writer;
        };
        for (; row < table.Count; row++)
        {
            writeRow(row, startRow);
        }
    }
}
