using Oav.Host.Model;
using Oav.Numerics;

namespace Oav.Host.Solving;

/// <summary>Optimal weights by preconditioned conjugate gradients, in memory that grows with the number of sites and not its square.</summary>
/// <remarks>
/// Every iterate meets the constraints. The residual r = z − C w is kept with the exact C, so E² = B² − w·(z + r) is the
/// error of the weights that are really used, however far they have converged.
/// </remarks>
internal sealed class IterativeSystem : OptimalSystem
{
    /// <summary>The estimate may differ from the optimal one by about this fraction of its error.</summary>
    private const double Tolerance = 1e-3;

    private const int MostIterations = 200;

    // The rest stays with the field, to keep a smooth model's small systems from being singular.
    private const double NoiseKeptApart = 0.97;

    private readonly HostNetwork _network;
    private readonly int[] _members;
    private readonly SparseInverse _inverse;

    private readonly Panels _known;
    private readonly Panels _coefficients;
    private readonly Panels _spread;

    public IterativeSystem(
        HostNetwork network,
        int[] sites,
        IReadOnlyList<Constraint> constraints,
        IReadOnlyList<ReadOnlyMemory<double>> data
    )
        : base(new ConstraintSet(constraints, sites, network))
    {
        (_network, _members) = (network, network.MembersOf(sites));
        _inverse = sites == network.Everywhere ? network.ApproximateInverse : Precondition(network.Source, _members, network.Workers);

        (_known, _coefficients) = (Constraints.Beside(data), Constraints.Beside([]));
        _spread = _inverse.Times(_coefficients);
        using Panels overlaps = _coefficients.TransposeTimes(_spread);
        Constraints.Project((row, column) => overlaps[row, column]);
    }

    public static SparseInverse Precondition(ICovariances source, int[] members, Workers workers)
    {
        double[] noise = Array.ConvertAll(members, member => NoiseKeptApart * source.IndependentError(member));
        Cholesky Factor(int[] rows)
        {
            int[] sites = Array.ConvertAll(rows, row => members[row]);
            void Fill(int first, int lanes, int count, Span<double> panel)
            {
                source.AddSites(sites.AsSpan(0, count), sites.AsSpan(first, lanes), panel);
                for (int lane = 0; lane < lanes; lane++)
                {
                    panel[(first + lane) * Panels.Width + lane] -= noise[rows[first + lane]];
                }
            }

            try
            {
                return new Cholesky(rows.Length, Fill, Workers.Single);
            }
            catch (NotPositiveDefiniteException)
            {
                // With all its noise the matrix either serves, or fails with a message that names the stations.
                return source.Factor(sites, Workers.Single);
            }
        }

        return new SparseInverse(
            Array.ConvertAll(members, member => Point3.Of(source.Surface, source.Sites[member].Position)),
            Factor,
            noise,
            workers
        );
    }

    public override Panels Solve(
        ReadOnlySpan<Target> targets,
        Span<double> errorVariances,
        Span<double> targetVariances,
        Span<double[]> weights
    )
    {
        using Panels covariances = _network.Source.Between(_members, targets, targetVariances),
            solution = Improve(covariances, targets);
        using Panels residual = CovarianceTimes(solution),
            direction = solution.Blank();
        residual.Combine(-1, 1, covariances);
        int count = targets.Length;
        double[] gains = new double[count],
            lastGains = new double[count],
            factors = new double[count],
            dots = new double[count];
        var done = new bool[count];
        for (int iteration = 0; ; iteration++)
        {
            // The gain r·Pr is close to what E² can still fall by.
            using Panels free = WithoutMultipliers(residual),
                improvement = Improve(free, []);
            free.DotColumns(improvement, gains);
            solution.DotColumns(covariances, errorVariances);
            solution.DotColumns(residual, dots);
            for (int i = 0; i < count; i++)
            {
                errorVariances[i] = targetVariances[i] - errorVariances[i] - dots[i];
                done[i] |= gains[i] <= Tolerance * Tolerance * Math.Max(errorVariances[i], 1e-10 * targetVariances[i]);
                (factors[i], lastGains[i]) = (iteration == 0 || done[i] ? 0 : gains[i] / lastGains[i], gains[i]);
            }

            if (!done.Contains(false) || iteration == MostIterations)
            {
                break;
            }

            direction.Combine(factors, [.. done.Select(finished => finished ? 0.0 : 1)], improvement);
            using Panels image = CovarianceTimes(direction);
            direction.DotColumns(image, dots);
            double[] steps =
            [
                .. dots.Select(
                    (curvature, i) =>
                        done[i] ? 0
                        : curvature > 0 ? gains[i] / curvature
                        : throw new InputException(
                            "The correlation model is not positive definite at these stations. Use a valid model; 'oav plugin check' tests one."
                        )
                ),
            ];
            Array.Fill(factors, 1);
            solution.Combine(factors, steps, direction);
            residual.Combine(factors, Array.ConvertAll(steps, step => -step), image);
        }

        if (done.Contains(false))
        {
            _network.Warn(
                $"The iterative solver stopped after {MostIterations} steps, so some weights are not quite optimal. The stated error is that of the weights used. "
                    + "A larger observation error, a rougher model or 'neighbors' would let it converge."
            );
        }

        for (int i = 0; i < weights.Length; i++)
        {
            weights[i] = solution.Column(i);
        }

        return _known.TransposeTimes(solution);
    }

    public override void Dispose()
    {
        _known.Dispose();
        _coefficients.Dispose();
        _spread.Dispose();
    }

    private Panels CovarianceTimes(Panels columns) => _network.Source.Times(_members, columns, _network.Workers);

    /// <summary>The preconditioner's answer to some residuals, moved so that it meets the targets' constraints, or else leaves their sums alone.</summary>
    private Panels Improve(Panels residuals, ReadOnlySpan<Target> targets)
    {
        Panels answer = _inverse.Times(residuals);
        using Panels sums = _coefficients.TransposeTimes(answer);
        AddMultiples(answer, _spread, sums, targets);
        return answer;
    }

    /// <summary>The residuals less the part that the constraints account for, which would otherwise swamp the rest in rounding.</summary>
    private Panels WithoutMultipliers(Panels residuals)
    {
        Panels free = residuals.Blank();
        free.Combine(0, 1, residuals);
        using Panels sums = _spread.TransposeTimes(residuals);
        AddMultiples(free, _coefficients, sums, []);
        return free;
    }

    private void AddMultiples(Panels columns, Panels basis, Panels sums, ReadOnlySpan<Target> targets)
    {
        for (int column = 0; column < columns.Columns; column++)
        {
            double[] multipliers = sums.Column(column);
            Constraints.Multipliers(targets.IsEmpty ? null : targets[column], multipliers);
            for (int i = 0; i < multipliers.Length; i++)
            {
                columns.AddToColumn(column, multipliers[i], basis, i);
            }
        }
    }
}
