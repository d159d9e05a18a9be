using System.Collections.Concurrent;
using System.Runtime.CompilerServices;
using Oav.Formats;
using Oav.Numerics;

namespace Oav.Plugins;

/// <summary>The means of a gridded field over regions. Only the bands of rows that are needed are read, and only the latest are kept.</summary>
internal sealed class SampledField(
    InputFile file,
    GriddedField field,
    Func<TimeStamp, IReadOnlyList<KeyValuePair<int, double>>> match,
    double factor,
    double offset
)
{
    private const int NodesInBand = 1 << 14;

    // Each thread may be at two maps, or at one band through a block of times.
    private readonly long _mostKeptNodes = Math.Min(
        1 << 26,
        Environment.ProcessorCount * Math.Max(128L * NodesInBand, 2L * field.X.Count * field.Y.Count)
    );
    private readonly BilinearGrid _grid = new(field.Surface, field.X, field.Y, field.Wraps);
    private readonly int _rowsInBand = Math.Max(1, NodesInBand / field.X.Count);
    private readonly ConditionalWeakTable<Region, KeyValuePair<int, double>[]> _areas = [];
    private readonly ConcurrentDictionary<TimeStamp, KeyValuePair<int, double>[]> _steps = new();
    private readonly ConcurrentDictionary<long, double[]> _bands = new();
    private readonly Queue<long> _arrivals = [];
    private long _keptNodes;

    public InputFile File => file;

    public GriddedField Field { get; } = field;

    /// <summary>The weights of the nodes; none if the grid does not cover the region. An area's are worked out once.</summary>
    public KeyValuePair<int, double>[] NodesOf(Region region) =>
        region is PointRegion ? _grid.WeightsOf(region) : _areas.GetValue(region, _grid.WeightsOf);

    /// <summary>The weights of the steps; none if the file does not cover the time.</summary>
    public KeyValuePair<int, double>[] StepsAt(TimeStamp time) =>
        _steps.TryGetValue(time, out KeyValuePair<int, double>[]? steps) ? steps : _steps[time] = [.. match(time)];

    /// <summary>NaN where the time or the place is not covered, or a node with weight has no value.</summary>
    public double Mean(KeyValuePair<int, double>[] nodes, TimeStamp time)
    {
        KeyValuePair<int, double>[] steps = StepsAt(time);
        double sum = steps.Length > 0 && nodes.Length > 0 ? 0 : double.NaN;
        int bandSize = _rowsInBand * Field.X.Count;
        foreach ((int step, double share) in steps)
        {
            (double[] band, int first) = ([], 0);
            foreach ((int node, double weight) in nodes)
            {
                if ((uint)(node - first) >= (uint)band.Length)
                {
                    (band, first) = (Band(step, node / bandSize), node / bandSize * bandSize);
                }

                sum += share * weight * band[node - first];
            }
        }

        return factor * sum + offset;
    }

    private double[] Band(int step, int index)
    {
        long key = (long)step * Field.Y.Count + index;
        if (_bands.TryGetValue(key, out double[]? band))
        {
            return band;
        }

        band = Field.Read(step, (index * _rowsInBand)..Math.Min(Field.Y.Count, (index + 1) * _rowsInBand));
        lock (_arrivals)
        {
            if (_bands.TryAdd(key, band))
            {
                _arrivals.Enqueue(key);
                _keptNodes += band.Length;
            }

            while (_keptNodes > _mostKeptNodes && _bands.TryRemove(_arrivals.Dequeue(), out double[]? oldest))
            {
                _keptNodes -= oldest.Length;
            }
        }

        return band;
    }
}
