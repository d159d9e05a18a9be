using Oav.Formats;

namespace Oav.Host;

/// <summary>Runs a grid through the evaluator and into its file.</summary>
internal static class GridStage
{
    private const double MostKeptBytes = 5e8;
    private const int BytesInOutline = 8192;

    public static GridLayout LayoutOf(TargetGrid grid, PreparedAnalysis prepared, ModelSchedule schedule)
    {
        TimeStamp[] times = [.. prepared.Deviations.Snapshots.Select(snapshot => snapshot.Time)];
        IReadOnlyList<DerivedQuantity> derived = schedule.At(times[FeaturedTime(prepared)]).Assumed.Derived;
        GridLayout.Label Label(Quantity quantity) =>
            new(
                quantity.Name,
                quantity.Sum is not null
                    ? ""
                    : derived.FirstOrDefault(candidate => candidate.Name == quantity.Name)?.Unit ?? prepared.Observations.Unit
            );
        return new GridLayout(
            grid,
            prepared.Observations.Surface,
            TimeCoordinate.Of(times),
            prepared.EstimatorNames,
            [.. prepared.Quantities.Select(Label)],
            prepared.FirstGuess.Kind
        );
    }

    public static GridResult Run(TargetGrid grid, PreparedAnalysis prepared, ModelSchedule schedule, IEvaluator evaluator)
    {
        using var file = new GridFile(LayoutOf(grid, prepared, schedule), prepared.Context.Output);
        evaluator.Evaluate(prepared.Deviations.Snapshots, TargetsOf(grid, prepared), new GridSink(file));
        return ResultOf(file, prepared);
    }

    /// <summary>The result for a file whose fields are all written.</summary>
    public static GridResult ResultOf(GridFile file, PreparedAnalysis prepared) =>
        new(file, [.. prepared.Deviations.Snapshots.Select(snapshot => snapshot.Time)], FeaturedTime(prepared));

    /// <summary>A cell's integrals last as long as its region, so cells are kept from time to time where their integrals fit in memory.</summary>
    public static TargetList TargetsOf(TargetGrid grid, PreparedAnalysis prepared)
    {
        double bytes = (double)grid.Count * prepared.Quantities.Count * (8 * prepared.Observations.Sites.Count + BytesInOutline);
        bool keep = grid.HasCells && prepared.Deviations.Snapshots.Count > 1 && bytes <= MostKeptBytes;
        return new TargetList(keep ? grid.ToArray() : grid, prepared.Quantities);
    }

    private static int FeaturedTime(PreparedAnalysis prepared) => EstimateTable.FeaturedTimeOf(prepared.Deviations.Snapshots);
}
