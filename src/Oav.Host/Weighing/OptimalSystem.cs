using System.Runtime.CompilerServices;
using Oav.Numerics;

namespace Oav.Host;

/// <summary>The optimal weights of one set of sites under some constraints, for any number of targets.</summary>
/// <remarks>
/// With C = L Lᵀ and a tilde for L⁻¹ times a vector, the weights that meet Fᵀw = t are w = L⁻ᵀ(z̃ + F̃μ), where
/// (F̃ᵀF̃) μ = r = t − F̃ᵀz̃. Then E² = B² − z̃·z̃ + r·μ, and w·y = z̃·ỹ + μ·F̃ᵀỹ for any y. So one forward solve for
/// each target gives its error and its estimates, and the weights themselves are rarely needed.
/// </remarks>
internal sealed class OptimalSystem : IDisposable
{
    /// <summary>Targets to solve at once: enough to reuse the factor from the cache, few enough to stay in it.</summary>
    public const int Batch = 4 * Panels.Width;

    private readonly HostNetwork _network;
    private readonly int[] _members;
    private readonly Cholesky _factor;
    private readonly bool _ownsFactor;
    private readonly ConstraintSet _constraints;
    private readonly Panels _known;
    private readonly Panels? _overlaps;

    /// <param name="network">The network.</param>
    /// <param name="sites">The sites of it that have weight.</param>
    /// <param name="constraints">Conditions on the weights.</param>
    /// <param name="data">Vectors over the network's sites that the weights will be applied to.</param>
    public OptimalSystem(HostNetwork network, int[] sites, IReadOnlyList<Constraint> constraints, IReadOnlyList<ReadOnlyMemory<double>> data)
    {
        (_network, _members, _ownsFactor) = (network, network.MembersOf(sites), sites != network.Everywhere);
        _factor = _ownsFactor ? network.Source.Factor(_members, network.Workers) : network.Factor;
        _constraints = new ConstraintSet(constraints, sites, network);
        _known = new Panels(sites.Length, _constraints.Count + data.Count);
        for (int column = 0; column < _known.Columns; column++)
        {
            ReadOnlySpan<double> values = column < _constraints.Count ? _constraints.Column(column) : data[column - _constraints.Count].Span;
            for (int row = 0; row < sites.Length; row++)
            {
                _known[row, column] = values[column < _constraints.Count ? row : sites[row]];
            }
        }

        _factor.SolveLower(_known);
        if (_constraints.Count > 0)
        {
            using var whitened = new Panels(sites.Length, _constraints.Count);
            for (int column = 0; column < _constraints.Count; column++)
            {
                whitened.SetColumn(column, _known.Column(column));
            }

            _overlaps = whitened.TransposeTimes(_known);
            _constraints.Invert((row, column) => _overlaps[row, column]);
        }
    }

    /// <summary>Solves up to <see cref="Batch"/> targets.</summary>
    /// <param name="targets">The targets.</param>
    /// <param name="errorVariances">Receives E².</param>
    /// <param name="targetVariances">Receives B².</param>
    /// <param name="weights">Receives the weights, unless it is empty.</param>
    /// <returns>A column for each target, which holds its weights dotted with each vector of data from row <see cref="FirstDataRow"/>.</returns>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public Panels Solve(ReadOnlySpan<Target> targets, Span<double> errorVariances, Span<double> targetVariances, Span<double[]> weights)
    {
        using Panels columns = _network.Source.Between(_members, targets, targetVariances);
        _factor.SolveLower(columns);
        columns.DotColumns(columns, errorVariances);
        Panels products = _known.TransposeTimes(columns);
        int count = _constraints.Count;
        Span<double> shortfalls = stackalloc double[count], multipliers = stackalloc double[count];
        for (int target = 0; target < targets.Length; target++)
        {
            errorVariances[target] = targetVariances[target] - errorVariances[target];
            for (int i = 0; i < count; i++)
            {
                shortfalls[i] = products[i, target];
            }

            errorVariances[target] += _constraints.Multipliers(targets[target], shortfalls, multipliers);
            for (int i = 0; i < count; i++)
            {
                for (int row = count; row < _known.Columns; row++)
                {
                    products[row, target] += multipliers[i] * _overlaps![i, row];
                }

                for (int row = 0; row < _members.Length && !weights.IsEmpty; row++)
                {
                    columns[row, target] += multipliers[i] * _known[row, i];
                }
            }
        }

        if (!weights.IsEmpty)
        {
            _factor.SolveUpper(columns);
            for (int target = 0; target < targets.Length; target++)
            {
                weights[target] = columns.Column(target);
            }
        }

        return products;
    }

    public int FirstDataRow => _constraints.Count;

    public void Dispose()
    {
        _known.Dispose();
        _overlaps?.Dispose();
        if (_ownsFactor)
        {
            _factor.Dispose();
        }
    }
}
