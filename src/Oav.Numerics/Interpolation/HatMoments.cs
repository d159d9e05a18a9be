namespace Oav.Numerics;

/// <summary>The integral of every node's bilinear hat function over the inside of one ring, taken round its edges.</summary>
/// <remarks>
/// By Green's theorem ∬ a(x) b(y) cos y dx dy = ∮ A(x) b(y) cos y dy, where A is the integral of a from the west. Edges are
/// cut at the grid lines. A piece then adds part of its own cell, and the whole of every cell to its west, which is summed last.
/// </remarks>
internal sealed class HatMoments
{
    private readonly KnotAxis _x;
    private readonly KnotAxis _y;
    private readonly Surface _surface;
    private readonly int _firstColumn;
    private readonly int _firstRow;
    private readonly double[,] _partial;
    private readonly double[,] _westOf;
    private readonly List<double> _cuts = [];

    public HatMoments(KnotAxis x, KnotAxis y, Surface surface, Bounds bounds)
    {
        (_x, _y, _surface, _firstColumn, _firstRow) = (x, y, surface, x.IntervalOf(bounds.West), y.IntervalOf(bounds.South));
        (int rows, int columns) = (y.IntervalOf(bounds.North) - _firstRow + 2, x.IntervalOf(bounds.East) - _firstColumn + 2);
        (_partial, _westOf) = (new double[rows, columns], new double[rows, columns]);
    }

    public void Add(Edge edge)
    {
        if (edge.Step.Y == 0)
        {
            return;
        }

        _cuts.Clear();
        _cuts.AddRange(0, 1);
        Cut(_x, edge.From.X, edge.To.X);
        Cut(_y, edge.From.Y, edge.To.Y);
        _cuts.Sort();
        GaussLegendre rule = GaussLegendre.Of(_surface == Surface.Sphere ? 8 : 2);
        for (int piece = 1; piece < _cuts.Count; piece++)
        {
            double start = _cuts[piece - 1],
                length = _cuts[piece] - start;
            Position middle = edge.At(start + length / 2);
            int i = Math.Clamp(_x.IntervalOf(middle.X) - _firstColumn, 0, _partial.GetLength(1) - 2),
                column = _firstColumn + i;
            int j = Math.Clamp(_y.IntervalOf(middle.Y) - _firstRow, 0, _partial.GetLength(0) - 2),
                row = _firstRow + j;
            double width = _x[column + 1] - _x[column];
            for (int node = 0; node < rule.Nodes.Length; node++)
            {
                Position at = edge.At(start + length * rule.Nodes[node]);
                double east = Math.Clamp(_x.Fraction(column, at.X), 0, 1),
                    north = Math.Clamp(_y.Fraction(row, at.Y), 0, 1);
                double step = rule.Weights[node] * length * edge.Step.Y * (_surface == Surface.Sphere ? double.CosPi(at.Y / 180) : 1);
                for (int side = 0; side < 2; side++)
                {
                    double share = step * (side == 0 ? 1 - north : north);
                    _partial[j + side, i] += share * width * (east - east * east / 2);
                    _partial[j + side, i + 1] += share * width * east * east / 2;
                    _westOf[j + side, i] += share;
                }
            }
        }
    }

    public IEnumerable<(int Column, int Row, double Moment)> Totals()
    {
        for (int j = 0; j < _partial.GetLength(0); j++)
        {
            (double height, double eastHalf) = (0, 0);
            for (int i = _partial.GetLength(1) - 1; i >= 0; i--)
            {
                height += _westOf[j, i];
                double westHalf = i == 0 ? 0 : height * (_x[_firstColumn + i] - _x[_firstColumn + i - 1]) / 2;
                yield return (_firstColumn + i, _firstRow + j, _partial[j, i] + eastHalf + westHalf);
                eastHalf = westHalf;
            }
        }
    }

    private void Cut(KnotAxis axis, double from, double to)
    {
        for (int knot = axis.IntervalOf(Math.Min(from, to)) + 1, last = axis.IntervalOf(Math.Max(from, to)); knot <= last; knot++)
        {
            _cuts.Add(Math.Clamp((axis[knot] - from) / (to - from), 0, 1));
        }
    }
}
