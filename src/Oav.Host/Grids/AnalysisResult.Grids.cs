using Oav.Host;

namespace Oav;

public sealed partial class AnalysisResult
{
    /// <summary>The results of the grid domains, which are not among the <see cref="Estimates"/>.</summary>
    public IReadOnlyList<GridResult> Grids { get; internal init; } = [];

    /// <summary>The rows and columns of <see cref="ErrorCovariance"/>: each quantity of each place, and then of each grid node.</summary>
    /// <exception cref="InvalidOperationException">The analysis did not ask for <see cref="OutputOptions.ErrorCovariance"/>.</exception>
    public IReadOnlyList<Target> CovarianceTargets => AskedCovariances.Targets;

    internal ErrorCovariances? Covariances { get; init; }

    private ErrorCovariances AskedCovariances =>
        Covariances ?? throw new InvalidOperationException("There are no error covariances. Set Output.ErrorCovariance in the analysis.");

    /// <summary>Works out the covariances of the errors of the <see cref="CovarianceTargets"/>.</summary>
    /// <param name="time">An index into the times of the results, which are in order.</param>
    /// <param name="estimator">An index into the analysis's estimators.</param>
    /// <exception cref="InvalidOperationException">The analysis did not ask for <see cref="OutputOptions.ErrorCovariance"/>.</exception>
    public double[,] ErrorCovariance(int time = 0, int estimator = 0) => AskedCovariances.At(time).ElementAt(estimator);

    private void WriteGrids(OutputFolder output)
    {
        Covariances?.Write(output.Create("error_covariance.csv"));
        foreach (GridResult grid in Grids)
        {
            grid.File.Save(output);
        }
    }
}
