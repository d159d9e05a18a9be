using Oav.Numerics;

namespace Oav.Host.Solving;

/// <summary>The constraints Fᵀw = t on the weights of some sites, and their Lagrange multipliers.</summary>
internal sealed class ConstraintSet
{
    private readonly List<(Constraint Constraint, double[] Column)> _active = [];
    private readonly List<Constraint> _idle = [];
    private readonly int _sites;
    private double[][] _inverse = [];

    public ConstraintSet(IReadOnlyList<Constraint> constraints, int[] sites, HostNetwork network)
    {
        _sites = sites.Length;
        for (int i = 0; i < constraints.Count; i++)
        {
            Constraint constraint = constraints[i];
            if (constraint.Coefficients.Count != network.Everywhere.Length)
            {
                throw new ArgumentException(
                    $"The constraint '{constraint.Name}' has {constraint.Coefficients.Count} coefficients for {network.Everywhere.Length} sites."
                );
            }

            // A variable that none of these sites observes constrains nothing, so long as no target needs it.
            double[] column = Array.ConvertAll(sites, site => constraint.Coefficients[site]);
            if (column.AsSpan().ContainsAnyExcept(0))
            {
                _active.Add((constraint, column));
            }
            else
            {
                _idle.Add(constraint);
            }
        }
    }

    public int Count => _active.Count;

    /// <summary>The columns of F, followed by some vectors over the network, at the given sites of it.</summary>
    public Panels Beside(IReadOnlyList<ReadOnlyMemory<double>> data, int[] sites)
    {
        var columns = new Panels(sites.Length, Count + data.Count);
        for (int column = 0; column < columns.Columns; column++)
        {
            ReadOnlySpan<double> values = column < Count ? _active[column].Column : data[column - Count].Span;
            for (int row = 0; row < sites.Length; row++)
            {
                columns[row, column] = values[column < Count ? row : sites[row]];
            }
        }

        return columns;
    }

    /// <summary>Takes the elements of FᵀC⁻¹F.</summary>
    public void Invert(Func<int, int, double> overlap)
    {
        try
        {
            using Cholesky? factor = Count <= 1 ? null : new Cholesky(Count, overlap);
            _inverse =
                Count == 0 ? []
                : factor is null
                    ?
                    [
                        [1 / overlap(0, 0)],
                    ]
                :
                [
                    .. Enumerable
                        .Range(0, Count)
                        .Select(column => factor.Solve([.. Enumerable.Range(0, Count).Select(row => row == column ? 1.0 : 0)])),
                ];
        }
        catch (NotPositiveDefiniteException exception)
        {
            throw new InputException(
                $"The weights cannot meet the condition on '{_active[exception.Row].Constraint.Name}': among these {_sites} stations it repeats "
                    + "the other conditions. Use more stations, or leave that condition out.",
                exception
            );
        }
    }

    /// <summary>Works out μ = (FᵀC⁻¹F)⁻¹ r, and returns r·μ, which is what the constraints add to E².</summary>
    /// <param name="target">It sets t; with none, t is zero.</param>
    /// <param name="shortfalls">Fᵀ times the free weights on entry, and r = t less that on return.</param>
    /// <param name="multipliers">Receives μ.</param>
    public double Multipliers(Target? target, Span<double> shortfalls, Span<double> multipliers)
    {
        foreach (Constraint constraint in _idle)
        {
            if (target is not null && Math.Abs(constraint.Total(target)) > 1e-12)
            {
                throw new InputException(
                    $"The weights for '{target.Name}' cannot meet the condition on '{constraint.Name}', which none of its {_sites} stations has. Use more stations, or give a background."
                );
            }
        }

        for (int i = 0; i < Count; i++)
        {
            shortfalls[i] = (target is null ? 0 : _active[i].Constraint.Total(target)) - shortfalls[i];
        }

        double cost = 0;
        for (int i = 0; i < Count; i++)
        {
            multipliers[i] = 0;
            for (int j = 0; j < Count; j++)
            {
                multipliers[i] += _inverse[i][j] * shortfalls[j];
            }

            cost += multipliers[i] * shortfalls[i];
        }

        return cost;
    }
}
