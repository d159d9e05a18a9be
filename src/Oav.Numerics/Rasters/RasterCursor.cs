namespace Oav.Numerics;

/// <summary>Sums the bilinear surface of one map over each of a run of pieces. It serves one thread.</summary>
internal sealed class RasterCursor(Lattice lattice, RasterTiles tiles, int step)
{
    private readonly BilinearCursor _corners = new(lattice);

    // A reader for each row, since the two may lie in different tiles.
    private RasterTiles.Reader _south = new(tiles, step);
    private RasterTiles.Reader _north = new(tiles, step);

    /// <summary>The sum over a piece. A node with no value takes its own weight out of what is covered.</summary>
    public CoveredSum Over(in Piece piece)
    {
        if (!_corners.MoveTo(piece))
        {
            return new CoveredSum(piece.Weight, 0, 0, 0);
        }

        AxisCursor x = _corners.X;
        AxisCursor y = _corners.Y;
        double missing = 0;
        double sum = Term(_corners.SouthWest, _south.At(y.StartIndex, x.StartIndex), ref missing);
        sum += Term(_corners.SouthEast, _south.At(y.StartIndex, x.EndIndex), ref missing);
        sum += Term(_corners.NorthWest, _north.At(y.EndIndex, x.StartIndex), ref missing);
        sum += Term(_corners.NorthEast, _north.At(y.EndIndex, x.EndIndex), ref missing);
        return new CoveredSum(piece.Weight, piece.Weight, piece.Weight * (1 - missing), piece.Weight * sum);
    }

    private static double Term(double weight, double value, ref double missing)
    {
        if (double.IsNaN(value))
        {
            missing += weight;
            return 0;
        }

        return weight * value;
    }
}
