using System.Numerics.Tensors;
using System.Runtime.CompilerServices;
using Oav.Host.Model;
using Oav.Numerics;

namespace Oav.Host.Workflows;

/// <summary>The errors of a network under one set of statistics, kept up to date by rank-one updates as stations open and close.</summary>
/// <remarks>
/// This is the sweep operator on the joint covariances of stations and targets. For a closed station, the pivot d is the variance that
/// the network leaves it, and q its remaining covariance with a target. For an open one, d = −(C⁻¹)ⱼⱼ and q is its weight. Either way,
/// switching it changes E² by −q²/d. An unknown mean is one more column, of ones, and adds r²/G to E², where G = 1ᵀC⁻¹1 and r is
/// what the weights lack of their due sum. Stations that always stay open are factorised once and take no further part.
/// </remarks>
internal sealed class Tableau : IDisposable
{
    // A station that the network already predicts to this share of its variance would make the system singular.
    private const double LeastNovelty = 1e-9;

    private readonly CovarianceModel _model;
    private readonly int[] _pool;
    private readonly bool _meanIsKnown;
    private readonly int _targets;
    private readonly Panels? _whitened;
    private readonly double[] _variances;
    private readonly double[] _pivots;
    private readonly double[][] _cross;
    private readonly double[]?[] _rows;

    // E² for a known mean, then G; and r.
    private readonly double[] _errors;
    private readonly double[] _shortfalls;
    private readonly double[] _importance;
    private int _open;

    /// <param name="model">The statistics.</param>
    /// <param name="problem">The targets, and how they count.</param>
    /// <param name="standing">The sites that always stay open.</param>
    /// <param name="pool">The sites that may switch. Other methods take indices into these.</param>
    /// <param name="poolIsOpen">Whether they start open; none then stands besides.</param>
    public Tableau(CovarianceModel model, DesignProblem problem, int[] standing, int[] pool, bool poolIsOpen)
    {
        Target[] targets = problem.Targets;
        (_model, _pool, _meanIsKnown, _targets, _rows) = (model, pool, problem.MeanIsKnown, targets.Length, new double[]?[pool.Length]);
        _errors = new double[_targets + 1];
        _shortfalls = Array.ConvertAll(targets, target => model.Response(target, model.Sites[0].Variable));
        _variances = Array.ConvertAll(pool, site => model.Covariance(site, site));
        _pivots = [.. _variances];
        using Panels cross = CrossCovariances(pool, targets, _errors);
        _importance =
        [
            .. _errors[..^1]
                .Select(variance =>
                    (
                        !problem.Relative ? 1
                        : variance > 0 ? 1 / variance
                        : 0
                    ) / _targets
                ),
        ];
        _cross = [.. Enumerable.Range(0, pool.Length).Select(site => RowOf(cross, site))];
        int[] open = poolIsOpen ? pool : standing;
        _open = open.Length;
        if (open.Length == 0)
        {
            return;
        }

        using Cholesky factor = model.Factor(open, problem.Workers);
        using Panels known = CrossCovariances(open, targets, new double[_targets]);
        factor.SolveLower(known);
        double[] ones = known.Column(_targets);
        for (int target = 0; target < _targets; target++)
        {
            double[] column = known.Column(target);
            _errors[target] -= Vectors.Dot(column, column);
            _shortfalls[target] -= Vectors.Dot(column, ones);
        }

        _errors[_targets] = Vectors.Dot(ones, ones);
        if (poolIsOpen)
        {
            OpenPool(factor, known);
            return;
        }

        _whitened = model.Between(open, pool);
        factor.SolveLower(_whitened);
        _whitened.DotColumns(_whitened, _pivots);
        using Panels explained = _whitened.TransposeTimes(known);
        for (int site = 0; site < pool.Length; site++)
        {
            _pivots[site] = _variances[site] - _pivots[site];
            TensorPrimitives.Subtract(_cross[site], RowOf(explained, site), _cross[site]);
        }
    }

    /// <summary>The mean over targets of E², or of (E/B)²; infinite if there can be no estimate.</summary>
    public double Cost =>
        Enumerable.Range(0, _targets).Sum(target => _importance[target] == 0 ? 0 : _importance[target] * ErrorVariance(target));

    public bool IsOpen(int site) => _rows[site] is not null;

    public double ErrorVariance(int target) =>
        _errors[target]
        + (
            _meanIsKnown ? 0
            : _open == 0 ? double.PositiveInfinity
            : _shortfalls[target] * _shortfalls[target] / _errors[_targets]
        );

    /// <summary>The cost if a station were switched, together with an open one if given; infinite if that cannot be done.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public double CostAfter(int site, int closing = -1)
    {
        // Without a second station, its terms drop out through a reciprocal pivot of zero.
        (double[] other, double reciprocal, double link) =
            closing < 0 ? (_cross[site], 0, 0) : (_cross[closing], 1 / _pivots[closing], _rows[closing]![site]);
        double[] own = _cross[site];
        double pivot = _pivots[site] - link * link * reciprocal,
            ones = own[_targets] - link * reciprocal * other[_targets];
        if (IsOpen(site) ? _open == 1 && !_meanIsKnown : !(pivot > LeastNovelty * _variances[site]))
        {
            return double.PositiveInfinity;
        }

        double penalty = _meanIsKnown ? 0 : 1 / (_errors[_targets] + other[_targets] * other[_targets] * reciprocal + ones * ones / pivot),
            cost = 0;
        for (int target = 0; target < _targets; target++)
        {
            double first = other[target] * reciprocal,
                cross = own[target] - link * first,
                second = cross / pivot;
            double shortfall = _shortfalls[target] - other[_targets] * first - ones * second;
            cost += _importance[target] * (_errors[target] - other[target] * first - cross * second + shortfall * shortfall * penalty);
        }

        return cost;
    }

    /// <summary>Opens a closed station, or closes an open one.</summary>
    public void Switch(int site)
    {
        bool opens = !IsOpen(site);
        (double[] column, double[] cross, double pivot) = (_rows[site] ?? RemainingCovariances(site), _cross[site], _pivots[site]);
        for (int target = 0; target < _targets; target++)
        {
            _errors[target] -= cross[target] * cross[target] / pivot;
            _shortfalls[target] -= cross[_targets] * cross[target] / pivot;
        }

        _errors[_targets] += cross[_targets] * cross[_targets] / pivot;
        double scale = (opens ? 1 : -1) / pivot;
        for (int other = 0; other < _pool.Length; other++)
        {
            if (other == site)
            {
                continue;
            }

            double factor = -column[other] / pivot;
            _pivots[other] += factor * column[other];
            TensorPrimitives.MultiplyAdd(cross, factor, _cross[other], _cross[other]);
            if (_rows[other] is { } row)
            {
                TensorPrimitives.MultiplyAdd(column, factor, row, row);
                row[site] = scale * column[other];
            }
        }

        TensorPrimitives.Multiply(cross, scale, cross);
        TensorPrimitives.Multiply(column, scale, column);
        (_pivots[site], _rows[site], _open) = (-1 / pivot, opens ? column : null, _open + (opens ? 1 : -1));
    }

    public void Dispose() => _whitened?.Dispose();

    private static double[] RowOf(Panels matrix, int row)
    {
        var values = new double[matrix.Columns];
        for (int column = 0; column < values.Length; column++)
        {
            values[column] = matrix[row, column];
        }

        return values;
    }

    /// <summary>A column of covariances for each target, and one of ones.</summary>
    private Panels CrossCovariances(int[] sites, Target[] targets, Span<double> variances)
    {
        var matrix = new Panels(sites.Length, _targets + 1);
        using Panels covariances = _model.Between(sites, targets, variances);
        for (int panel = 0; panel < covariances.Count; panel++)
        {
            covariances.Panel(panel).CopyTo(matrix.Panel(panel));
        }

        matrix.SetColumn(_targets, [.. Enumerable.Repeat(1.0, sites.Length)]);
        return matrix;
    }

    private void OpenPool(Cholesky factor, Panels whitenedCross)
    {
        using var inverse = new Panels(_pool.Length, _pool.Length);
        for (int site = 0; site < _pool.Length; site++)
        {
            inverse[site, site] = -1;
        }

        factor.SolveLower(inverse);
        factor.SolveUpper(inverse);
        factor.SolveUpper(whitenedCross);
        for (int site = 0; site < _pool.Length; site++)
        {
            (_rows[site], _pivots[site], _cross[site]) = (RowOf(inverse, site), inverse[site, site], RowOf(whitenedCross, site));
        }
    }

    /// <summary>A closed station's column of the tableau. Only those of open stations are stored, so memory does not grow with the pool's square.</summary>
    private double[] RemainingCovariances(int site)
    {
        using Panels covariances = _model.Between(_pool, [_pool[site]]);
        double[] given = covariances.Column(0);
        if (_whitened is not null)
        {
            using var own = new Panels(_whitened.Rows, 1);
            own.SetColumn(0, _whitened.Column(site));
            using Panels explained = own.TransposeTimes(_whitened);
            TensorPrimitives.Subtract(given, RowOf(explained, 0), given);
        }

        double[] column = [.. given];
        int[] open = [.. Enumerable.Range(0, _pool.Length).Where(IsOpen)];
        Array.ForEach(open, other => TensorPrimitives.MultiplyAdd(_rows[other], -given[other], column, column));
        Array.ForEach(open, other => column[other] = _rows[other]![site]);
        return column;
    }
}
