namespace Oav.Plugins;

/// <summary>One spatial structure of a <see cref="Coregionalization"/>.</summary>
public sealed record CoregionalizationPart : IValidated
{
    private const double Rounding = 1e-12;

    /// <summary>This part's share of each variable's variance, relative to the other parts.</summary>
    [Parameter("This part's share of the variance, or of each variable's, relative to the other parts.", AtLeast = 0)]
    public PerVariable Weight { get; init; } = 1;

    /// <summary>The correlations between the variables at one place, within this part.</summary>
    [Parameter("The correlations between the variables at one place, as a list of rows.", AtLeast = -1, AtMost = 1)]
    public required IReadOnlyList<IReadOnlyList<double>> Correlations { get; init; }

    /// <summary>The structure's correlation in space.</summary>
    [Parameter("The structure's correlation in space.", Inline = true)]
    public required Correlation Model { get; init; }

    void IValidated.Validate()
    {
        int size = Correlations.Count;
        if (Correlations.Any(row => row.Count != size)
            || Enumerable.Range(0, size).Any(i => Correlations[i][i] != 1 || Enumerable.Range(0, i).Any(j => Correlations[i][j] != Correlations[j][i])))
        {
            throw new InputException("'correlations' must be square and symmetric, with ones on its diagonal.");
        }

        Factor();
    }

    internal double WeightOf(string variable) => Weight[variable] ?? throw new InputException($"a part's 'weight' says nothing of '{variable}'. Add it, as 0 if it has no share.");

    /// <summary>The columns of a Cholesky factor, less those that a singular matrix does not need.</summary>
    internal List<double[]> Factor()
    {
        List<double[]> columns = [];
        for (int pivot = 0; pivot < Correlations.Count; pivot++)
        {
            double[] rest = [.. Correlations[pivot].Select((value, row) => row < pivot ? 0 : value - columns.Sum(column => column[pivot] * column[row]))];
            if (rest[pivot] > Rounding)
            {
                columns.Add(Array.ConvertAll(rest, value => value / Math.Sqrt(rest[pivot])));
            }
            else if (rest[pivot] < -Rounding || rest.Any(value => value * value > Rounding))
            {
                throw new InputException($"no variables can have these 'correlations': the matrix is not positive semi-definite from row {pivot + 1} on. Weaken them.");
            }
        }

        return columns;
    }
}
