namespace Oav.Numerics;

/// <summary>A grid axis as rising knots. On an axis that wraps they are numbered on without end, a turn at a time.</summary>
internal sealed class KnotAxis
{
    private readonly double[] _knots;
    private readonly int[] _indices;
    private readonly bool _isLongitude;
    private readonly bool _wraps;

    // Coordinates in single precision are this far from the round numbers that they mean.
    private readonly double _slack;

    public KnotAxis(GridAxis axis, bool isLongitude, bool wraps, bool reachesPoles)
    {
        List<(double Knot, int Index)> knots = [.. axis.Select((knot, index) => (knot, index)).Order()];
        if (reachesPoles && knots.Count > 1)
        {
            bool Short(int end, int neighbour) =>
                90 - Math.Abs(knots[end].Knot) is var gap && gap > 0 && gap <= 1.01 * Math.Abs(knots[end].Knot - knots[neighbour].Knot);
            (bool south, bool north) = (knots[0].Knot < 0 && Short(0, 1), knots[^1].Knot > 0 && Short(knots.Count - 1, knots.Count - 2));
            knots = [.. south ? [(-90, knots[0].Index)] : knots[..0], .. knots, .. north ? [(90, knots[^1].Index)] : knots[..0]];
        }

        (_knots, _indices, _isLongitude, _wraps) = (
            [.. knots.Select(knot => knot.Knot)],
            [.. knots.Select(knot => knot.Index)],
            isLongitude,
            wraps
        );
        double step = _knots.Length > 1 ? (_knots[^1] - _knots[0]) / (_knots.Length - 1) : double.PositiveInfinity;
        _slack = Math.Min(1e-7 * Math.Max(Math.Abs(_knots[0]), Math.Abs(_knots[^1])), 0.01 * step);
    }

    public double this[int knot] => _wraps ? _knots[knot % _knots.Length] + 360 * (knot / _knots.Length) : _knots[knot];

    /// <summary>Where a knot stands in the grid's own order.</summary>
    public int IndexOf(int knot) => _indices[knot % _knots.Length];

    /// <summary>The whole turns that bring a longitude to the first turn from the first knot.</summary>
    public double ShiftOf(double coordinate) =>
        _isLongitude ? -360 * Math.Floor((coordinate - _knots[0] + (_wraps ? 0 : _slack)) / 360) : 0;

    public bool Covers(double from, double to) =>
        _wraps || (from >= _knots[0] - _slack && to <= _knots[^1] + _slack && (_knots.Length > 1 || from == to));

    /// <summary>The interval that holds a coordinate, or the nearest.</summary>
    public int IntervalOf(double coordinate)
    {
        int turns = _wraps ? Math.Max(0, (int)Math.Floor((coordinate - _knots[0]) / 360)) : 0,
            found = Array.BinarySearch(_knots, coordinate - 360 * turns);
        return turns * _knots.Length + Math.Max(0, Math.Min(found >= 0 ? found : ~found - 1, _knots.Length - (_wraps ? 1 : 2)));
    }

    /// <summary>The interval, and the fraction of the way through it. A coordinate that all but meets a knot is put on it.</summary>
    public (int Interval, double Fraction) Locate(double coordinate)
    {
        int interval = IntervalOf(coordinate);
        return (
            interval,
            coordinate - this[interval] <= _slack ? 0
            : this[interval + 1] - coordinate <= _slack ? 1
            : Fraction(interval, coordinate)
        );
    }

    public double Fraction(int interval, double coordinate) => (coordinate - this[interval]) / (this[interval + 1] - this[interval]);
}
