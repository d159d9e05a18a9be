using Oav.Host.Workflows;

namespace Oav.Cli;

/// <summary>The grids of an analysis, for the terminal.</summary>
internal static class GridSummary
{
    public static void Write(AnalysisResult result, TextWriter output)
    {
        foreach ((int index, GridResult grid) in result.Grids.Index())
        {
            if (index > 0 || result.Table.Count > 0)
            {
                output.WriteLine();
            }

            output.WriteLine(Heading(grid, result.Basis.Observations.Surface));
            string subject = result.Kind switch
            {
                EstimateKind.Anomaly => "anomaly",
                EstimateKind.Increment => "increment",
                _ => "estimate",
            };
            var table = new TextTable("time", "estimator", "quantity", "field", "least", "mean", "greatest", "missing");
            foreach (GridResult.Preview preview in grid.Previews)
            {
                foreach ((string name, GridPreview field) in new[] { (subject, preview.Estimates), ("error", preview.Errors) })
                {
                    table.Add([
                        grid.Times[grid.FeaturedTime].ToString(),
                        grid.Estimators[preview.Estimator],
                        grid.Quantities.Count > 1 ? grid.Quantities[preview.Quantity] : "",
                        name,
                        .. new[] { field.Least, field.Mean, field.Greatest }.Select(value => TextTable.Rounded(value, preview.Errors.Mean)),
                        field.Count < grid.Grid.Count ? TextTable.Number(grid.Grid.Count - field.Count, 9) : "",
                    ]);
                }
            }

            table.WriteTo(output);
        }
    }

    private static string Heading(GridResult result, Surface surface)
    {
        TargetGrid grid = result.Grid;
        static string Span(GridAxis axis) => $"{TextTable.Number(axis[0], 7)} to {TextTable.Number(axis[^1], 7)}";
        (string x, string y) = surface.CoordinateNames();
        string masked = grid.Count < result.File.Layout.Nodes ? FormattableString.Invariant($", {grid.Count:N0} in the mask") : "";
        string times =
            result.Times.Count > 1
                ? FormattableString.Invariant($"; {result.Times.Count:N0} times, {result.Times[0]} to {result.Times[^1]}")
                : "";
        return FormattableString.Invariant(
            $"{result.File.Name}: {grid.X.Count:N0} by {grid.Y.Count:N0} {(grid.HasCells ? "cells" : "nodes")}{masked}; {x} {Span(grid.X)}, {y} {Span(grid.Y)}{times}"
        );
    }
}
