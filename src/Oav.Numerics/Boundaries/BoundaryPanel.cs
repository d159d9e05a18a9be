using System.Numerics.Tensors;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Oav.Numerics;

/// <summary>Some edges of an outline, as a rule of at most 64 nodes for ∫ f(x) dx along them, and as finer panels on demand.</summary>
/// <remarks>
/// Up to eight edges get Gauss nodes of their own. More are gathered: f is interpolated on an 8 × 8 grid in their bounding
/// box, and a node's vector weight is the integral of its Lagrange polynomial along the edges. That keeps every moment up
/// to degree 7, so the cost of an integral follows the smoothness of f and not the number of vertices.
/// </remarks>
internal sealed class BoundaryPanel
{
    public const int MostNodes = Order * Order;

    private const int Order = 8;
    private const int MostGatheredDirectly = 512;

    private static readonly LagrangeBasis Basis = new(Order);

    private readonly Chart _chart;
    private readonly List<Edge> _edges;
    private readonly int _gaussOrder;
    private readonly Bounds _box = Bounds.Empty;
    private readonly (Position Place, Position Step)[] _rule;
    private BoundaryPanel[]? _parts;

    public BoundaryPanel(List<Edge> edges, Chart chart, int gaussOrder = Order)
    {
        (_edges, _chart, _gaussOrder) = (edges, chart, gaussOrder);
        foreach (Edge edge in CollectionsMarshal.AsSpan(edges))
        {
            _box = _box.Including(edge.From).Including(edge.To);
        }

        _rule = edges.Count <= Order ? GaussRule() : GatheredRule();
        Span<Point3> points = stackalloc Point3[_rule.Length], weights = stackalloc Point3[_rule.Length];
        for (int i = 0; i < _rule.Length; i++)
        {
            (points[i], weights[i]) = chart(_rule[i].Place, _rule[i].Step);
        }

        (Points, Weights) = (new PointArray(points), new PointArray(weights, padWithZeros: true));
    }

    public PointArray Points { get; }

    /// <summary>The vector weight dx of each node.</summary>
    public PointArray Weights { get; }

    /// <summary>The same edges as smaller panels, none of which shares a node with this one.</summary>
    public BoundaryPanel[] Parts => _parts ??= _edges.Count <= Order ? Halve() : Quarter();

    /// <summary>The distance from the first node to the farthest.</summary>
    public double Size
    {
        get
        {
            Span<double> distances = stackalloc double[Points.PaddedCount];
            Points.SquaredDistances(Points[0], distances);
            return Math.Sqrt(TensorPrimitives.Max(distances));
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static (List<Edge> Low, List<Edge> High) Cut(List<Edge> edges, bool vertical, double cut)
    {
        List<Edge> low = new(edges.Count / 2), high = new(edges.Count / 2);
        foreach (Edge edge in CollectionsMarshal.AsSpan(edges))
        {
            double from = (vertical ? edge.From.X : edge.From.Y) - cut, to = (vertical ? edge.To.X : edge.To.Y) - cut;
            if (from * to < 0)
            {
                Position crossing = edge.At(from / (from - to));
                (from < 0 ? low : high).Add(edge with { To = crossing });
                (to < 0 ? low : high).Add(edge with { From = crossing });
            }
            else
            {
                (from + to < 0 ? low : high).Add(edge);
            }
        }

        return (low, high);
    }

    private (Position, Position)[] GaussRule()
    {
        GaussLegendre gauss = GaussLegendre.Of(_gaussOrder);
        var rule = new (Position, Position)[_edges.Count * _gaussOrder];
        for (int i = 0; i < rule.Length; i++)
        {
            Edge edge = _edges[i / _gaussOrder];
            double weight = gauss.Weights[i % _gaussOrder];
            rule[i] = (edge.At(gauss.Nodes[i % _gaussOrder]), new Position(weight * edge.Step.X, weight * edge.Step.Y));
        }

        return rule;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private (Position, Position)[] GatheredRule()
    {
        var moments = new GridMoments(Basis, _box);
        if (_edges.Count > MostGatheredDirectly && Parts.Length > 1)
        {
            foreach (BoundaryPanel part in Parts)
            {
                foreach ((Position place, Position step) in part._rule)
                {
                    moments.Add(place, step.X, step.Y);
                }
            }
        }
        else
        {
            GaussLegendre brief = GaussLegendre.Of(3), full = GaussLegendre.Of(Order);
            double shortEdge = Math.Max(_box.Width, _box.Height) / 16;
            foreach (Edge edge in CollectionsMarshal.AsSpan(_edges))
            {
                Position step = edge.Step;
                GaussLegendre gauss = Math.Abs(step.X) + Math.Abs(step.Y) < shortEdge ? brief : full;
                for (int i = 0; i < gauss.Nodes.Length; i++)
                {
                    moments.Add(edge.At(gauss.Nodes[i]), gauss.Weights[i] * step.X, gauss.Weights[i] * step.Y);
                }
            }
        }

        return moments.ToRule();
    }

    private BoundaryPanel[] Halve()
    {
        if (_edges.Count > 2)
        {
            // The same edges under the same rule would agree with this panel whatever its error.
            int order = _gaussOrder == Order ? Order - 1 : Order;
            return [new(_edges[..(_edges.Count / 2)], _chart, order), new(_edges[(_edges.Count / 2)..], _chart, order)];
        }

        List<Edge> halves = new(2 * _edges.Count);
        foreach (Edge edge in _edges)
        {
            halves.Add(edge with { To = edge.At(0.5) });
            halves.Add(edge with { From = edge.At(0.5) });
        }

        return [new(halves[.._edges.Count], _chart), new(halves[_edges.Count..], _chart)];
    }

    private BoundaryPanel[] Quarter()
    {
        Position middle = _box.At(0.5, 0.5);
        (List<Edge> west, List<Edge> east) = Cut(_edges, true, middle.X);
        (List<Edge> southwest, List<Edge> northwest) = Cut(west, false, middle.Y);
        (List<Edge> southeast, List<Edge> northeast) = Cut(east, false, middle.Y);
        List<Edge>[] quarters = Array.FindAll([southwest, southeast, northwest, northeast], edges => edges.Count > 0);

        // Edges too short to be told apart by their coordinates are divided by count.
        quarters = quarters.Length > 1 ? quarters : [_edges[..(_edges.Count / 2)], _edges[(_edges.Count / 2)..]];
        return Array.ConvertAll(quarters, edges => new BoundaryPanel(edges, _chart));
    }
}
