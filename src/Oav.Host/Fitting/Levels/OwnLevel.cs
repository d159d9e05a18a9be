using Oav.Host.Data;
using Oav.Host.Solving;

namespace Oav.Host.Fitting;

/// <summary>Gathers the normal equations of one record's annual cycle and of its steps.</summary>
internal sealed class OwnLevel(int phases, int steps)
{
    private readonly int _size = phases + steps;
    private readonly double[] _matrix = new double[(phases + steps) * (phases + steps)];

    /// <param name="cycle">The time of year of a report.</param>
    /// <param name="passed">How many steps lie before it.</param>
    /// <param name="weight">What it counts for.</param>
    public void Add(CycleWeights cycle, int passed, double weight)
    {
        for (int i = 0; i < cycle.Values.Length; i++)
        {
            cycle.AddTo(_matrix.AsSpan(cycle.IndexOf(i) * _size), weight * cycle.Values[i]);
        }

        if (passed > 0)
        {
            int step = phases + passed - 1;
            cycle.AddTo(_matrix.AsSpan(step * _size), weight);
            _matrix[step * _size + step] += weight;
        }
    }

    public MeanProjection Factorize()
    {
        var equations = new MeanProjection(_size);
        equations.Factorize(_matrix);
        return equations;
    }
}
