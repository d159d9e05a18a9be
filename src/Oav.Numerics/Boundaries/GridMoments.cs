using System.Numerics;
using System.Runtime.CompilerServices;

namespace Oav.Numerics;

/// <summary>Spreads vector weights over a tensor grid of Lagrange nodes in a box, so that polynomials keep their integrals.</summary>
internal sealed class GridMoments(LagrangeBasis basis, Bounds box)
{
    private readonly int _order = basis.Nodes.Length;
    private readonly double[] _x = new double[basis.Nodes.Length * basis.Nodes.Length];
    private readonly double[] _y = new double[basis.Nodes.Length * basis.Nodes.Length];
    private readonly double[] _eastward = new double[basis.Nodes.Length];
    private readonly double[] _northward = new double[basis.Nodes.Length];
    private readonly double _perWidth = box.Width > 0 ? 1 / box.Width : 0;
    private readonly double _perHeight = box.Height > 0 ? 1 / box.Height : 0;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Add(Position place, double weightX, double weightY)
    {
        basis.Evaluate((place.X - box.West) * _perWidth, _eastward);
        basis.Evaluate((place.Y - box.South) * _perHeight, _northward);
        for (int column = 0; column < _order; column += Vector<double>.Count)
        {
            var eastward = Vector.LoadUnsafe(ref _eastward[column]);
            Vector<double> x = eastward * weightX, y = eastward * weightY;
            for (int row = 0; row < _order; row++)
            {
                ref double sumX = ref _x[row * _order + column], sumY = ref _y[row * _order + column];
                (Vector.LoadUnsafe(ref sumX) + x * _northward[row]).StoreUnsafe(ref sumX);
                (Vector.LoadUnsafe(ref sumY) + y * _northward[row]).StoreUnsafe(ref sumY);
            }
        }
    }

    public (Position Place, Position Step)[] ToRule()
    {
        var rule = new (Position, Position)[_x.Length];
        for (int i = 0; i < rule.Length; i++)
        {
            rule[i] = (box.At(basis.Nodes[i % _order], basis.Nodes[i / _order]), new Position(_x[i], _y[i]));
        }

        return rule;
    }
}
