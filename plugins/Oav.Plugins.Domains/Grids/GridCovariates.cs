using Oav.Formats;
using Oav.Numerics;

namespace Oav.Plugins;

/// <summary>Fields that do not change with time, such as elevation, read at the nodes or over the cells of a grid.</summary>
internal sealed class GridCovariates(IReadOnlyDictionary<string, GridSource> sources, Surface surface)
{
    private readonly (string Name, BilinearGrid Grid, double[] Values)[] _fields =
    [
        .. sources.Select(source => Read(source.Key, source.Value, surface)),
    ];

    /// <summary>The mean of each field that covers a region.</summary>
    public IReadOnlyDictionary<string, double> At(Region region)
    {
        Dictionary<string, double> means = [];
        foreach ((string name, BilinearGrid grid, double[] values) in _fields)
        {
            if (
                grid.WeightsOf(region) is { Length: > 0 } nodes
                && nodes.Sum(node => node.Value * values[node.Key]) is var mean
                && !double.IsNaN(mean)
            )
            {
                means[name] = mean;
            }
        }

        return means;
    }

    private static (string, BilinearGrid, double[]) Read(string name, GridSource source, Surface surface)
    {
        GriddedField field = source.Open();
        return field.Surface == surface && field.Steps == 1
            ? (name, new BilinearGrid(surface, field.X, field.Y, field.Wraps), field.Read(0))
            : throw new InputException(
                $"the covariate '{name}' must be one field in the stations' coordinates, and {source.File} is not. Give such a file, or pick a step with 'select'."
            );
    }
}
