using Oav.Formats;
using Oav.Host.Model;
using Oav.Host.Settings;
using Oav.Host.Solving;

namespace Oav.Host.Workflows;

/// <summary>Runs a grid through the evaluator and into its file.</summary>
internal static class GridStage
{
    private const double MostKeptBytes = 5e8;
    private const int BytesInOutline = 8192;

    public static GridResult Run(
        TargetGrid grid,
        Basis basis,
        IReadOnlyList<Quantity> quantities,
        IEvaluator evaluator,
        IResultFolder? output,
        GridTimeResults? overTime
    )
    {
        ObservationSet deviations = basis.Deviations;
        TimeStamp[] times = [.. deviations.Snapshots.Select(snapshot => snapshot.Time)];
        GridContent content = GridContent.Estimates with { HasLastingError = basis.Levels is not null };
        using var file = new GridFile(LayoutOf(grid, basis, quantities, TimeCoordinate.Of(times), content), output);
        evaluator.Evaluate(deviations.Snapshots, TargetsOf(grid, quantities, deviations), new GridSink(file));
        return new GridResult(file, times, basis.FeaturedTime) { OverTime = overTime };
    }

    public static GridLayout LayoutOf(
        TargetGrid grid,
        Basis basis,
        IReadOnlyList<Quantity> quantities,
        TimeCoordinate? time,
        GridContent content
    )
    {
        GridLayout.Label[] labels = [.. quantities.Select(quantity => new GridLayout.Label(quantity.Name, UnitOf(quantity, basis)))];
        return new GridLayout(grid, basis.Deviations.Surface, time, basis.EstimatorNames, labels, basis.Kind, content);
    }

    /// <summary>A cell's integrals last as long as its region, so cells are kept from time to time where their integrals fit in memory.</summary>
    public static TargetList TargetsOf(TargetGrid grid, IReadOnlyList<Quantity> quantities, ObservationSet deviations)
    {
        double bytes = (double)grid.Count * quantities.Count * (8 * deviations.Sites.Count + BytesInOutline);
        bool keep = grid.HasCells && deviations.Snapshots.Count > 1 && bytes <= MostKeptBytes;
        return new TargetList(keep ? grid.ToArray() : grid, quantities);
    }

    private static string UnitOf(Quantity quantity, Basis basis) =>
        quantity.Sum is not null
            ? ""
            : basis.Derived.FirstOrDefault(derived => derived.Name == quantity.Name)?.Unit ?? basis.Observations.Unit;
}
