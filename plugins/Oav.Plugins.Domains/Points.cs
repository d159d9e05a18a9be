using Oav.Formats;

namespace Oav.Plugins;

/// <summary>The values at the places in a table. Its other numeric columns become the places' covariates.</summary>
[Plugin("points", "The values at the places in a table.")]
public sealed class Points : Domain
{
    /// <summary>The table.</summary>
    [Parameter("A table with a name and a position in each row.")]
    public required InputFile File { get; init; }

    /// <inheritdoc/>
    public override IReadOnlyList<Target> Resolve(PluginContext context)
    {
        Table table = Table.Read(File.Path, context.Warn);
        if (table.Positions() is not var (surface, positions) || surface != context.Surface)
        {
            throw new InputException($"{File} needs the columns {(context.Surface == Surface.Sphere ? "lon and lat" : "x and y")}, as the stations have.");
        }

        int name = table.Find("name") >= 0 ? table.Find("name") : table.Find("station");
        Dictionary<string, double[]> covariates = table.Covariates(name);
        return [.. positions.Select((position, row) => surface.Holds(position)
            ? new Target(name >= 0 ? table.Text(row, name) : $"{Name ?? "point"}-{row + 1}", new PointRegion(position))
            {
                Covariates = covariates.Where(column => !double.IsNaN(column.Value[row])).ToDictionary(column => column.Key, column => column.Value[row]),
            }
            : throw table.Fault(row, Math.Max(name, 0), $"has the position {position}, which is missing or off the surface. Correct it, or remove the row."))];
    }
}
