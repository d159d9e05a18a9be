using System.Numerics.Tensors;
using Oav.Host.Model;
using Oav.Numerics;

namespace Oav.Host.Fitting;

/// <summary>The Gaussian likelihood of one rectangle of sites and times, which are taken as independent draws.</summary>
/// <remarks>
/// With X the indicators of the variables whose mean is unknown, each time y adds
/// ln |C| + ln |XᵀC⁻¹X| + yᵀ(C⁻¹ − C⁻¹X (XᵀC⁻¹X)⁻¹ XᵀC⁻¹) y to −2 ln of the restricted likelihood.
/// </remarks>
internal sealed class LikelihoodBlock
{
    private readonly int[] _sites;
    private readonly int _times;
    private readonly int _means;
    private readonly int _columns;
    private readonly double _weight;
    private readonly double[][] _panels;

    public LikelihoodBlock(BlockPlan.Rectangle rectangle, FitSample sample, SiteSubset subset)
    {
        (_sites, _times, _weight) = (Array.ConvertAll(rectangle.Sites, subset.IndexOf), rectangle.Times.Length, rectangle.Weight);
        int[][] variables = sample.MeanIsKnown
            ? []
            : [.. Enumerable.Range(0, _sites.Length).GroupBy(row => subset.Sites[_sites[row]].Variable).Select(rows => rows.ToArray())];
        double[][] data = Array.ConvertAll(rectangle.Times, time =>
            Centered(Array.ConvertAll(rectangle.Sites, site => time.Values.Span[time.Sites.Span.BinarySearch(site)]), variables)
        );
        double[][] columns =
        [
            .. variables.Select(rows =>
                Enumerable.Range(0, _sites.Length).Select(row => Array.BinarySearch(rows, row) >= 0 ? 1.0 : 0).ToArray()
            ),
            .. _times > _sites.Length ? Compress(data) : data,
        ];
        (_means, _columns) = (variables.Length, columns.Length);
        using var panels = new Panels(_sites.Length, _columns);
        for (int column = 0; column < _columns; column++)
        {
            panels.SetColumn(column, columns[column]);
        }

        _panels = [.. Enumerable.Range(0, panels.Count).Select(panel => panels.Panel(panel).ToArray())];
    }

    /// <summary>The reports less the means that they must give.</summary>
    public double Contrasts => _weight * _times * (_sites.Length - _means);

    /// <summary>The sums of the determinants' logarithms and of the quadratic forms.</summary>
    /// <exception cref="InputException">The model is not positive definite at the sites.</exception>
    public (double LogDeterminant, double Squares) Evaluate(CovarianceModel model)
    {
        using Cholesky factor = model.Factor(_sites, Workers.Single);
        using var whitened = new Panels(_sites.Length, _columns);
        for (int panel = 0; panel < _panels.Length; panel++)
        {
            _panels[panel].CopyTo(whitened.Panel(panel));
        }

        factor.SolveLower(whitened);
        double logarithm = factor.LogDeterminant;
        double[] squares = new double[_columns];
        whitened.DotColumns(whitened, squares);

        // Cholesky's recurrence on the Gram matrix takes the means out of the later columns, one after the other.
        var loadings = new double[_means][];
        for (int mean = 0; mean < _means; mean++)
        {
            double[] products = loadings[mean] = Products(whitened, mean);
            for (int earlier = 0; earlier < mean; earlier++)
            {
                TensorPrimitives.MultiplyAdd(loadings[earlier], -loadings[earlier][mean], products, products);
            }

            logarithm += Math.Log(products[mean]);
            TensorPrimitives.Divide(products, Math.Sqrt(products[mean]), products);
            for (int column = _means; column < _columns; column++)
            {
                squares[column] -= products[column] * products[column];
            }
        }

        return (_weight * _times * logarithm, _weight * TensorPrimitives.Sum<double>(squares.AsSpan(_means)));
    }

    /// <summary>The contrasts are the same without the plain means, and a large offset then costs no digits.</summary>
    private static double[] Centered(double[] values, int[][] variables)
    {
        foreach (int[] rows in variables)
        {
            double mean = rows.Average(row => values[row]);
            Array.ForEach(rows, row => values[row] -= mean);
        }

        return values;
    }

    /// <summary>One column for each site with the same Σ y yᵀ as all the times, by Gram and Schmidt, so that a long record costs no more than a short one.</summary>
    private static double[][] Compress(double[][] times)
    {
        double[][] records = [.. Enumerable.Range(0, times[0].Length).Select(site => Array.ConvertAll(times, time => time[site]))];
        double[][] columns = Array.ConvertAll(records, _ => new double[records.Length]);
        for (int site = 0; site < records.Length; site++)
        {
            double length = columns[site][site] = TensorPrimitives.Norm<double>(records[site]);
            for (int later = site + 1; later < records.Length && length > 0; later++)
            {
                columns[site][later] = TensorPrimitives.Dot<double>(records[site], records[later]) / length;
                TensorPrimitives.MultiplyAdd(records[site], -columns[site][later] / length, records[later], records[later]);
            }
        }

        return columns;
    }

    /// <summary>One column dotted with every column.</summary>
    private static double[] Products(Panels matrix, int column)
    {
        var products = new double[matrix.Count * Panels.Width];
        for (int panel = 0; panel < matrix.Count; panel++)
        {
            Span<double> values = matrix.Panel(panel),
                sums = products.AsSpan(panel * Panels.Width, Panels.Width);
            for (int row = 0; row < matrix.Rows; row++)
            {
                TensorPrimitives.MultiplyAdd(values.Slice(row * Panels.Width, Panels.Width), matrix[row, column], sums, sums);
            }
        }

        return products;
    }
}
