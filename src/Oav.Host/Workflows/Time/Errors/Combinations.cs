namespace Oav.Host.Workflows;

/// <summary>Linear combinations of one series of estimates, each over its own run of times, and the variances of their averaging errors.</summary>
/// <param name="runOfTime">Which combination each of the table's times belongs to; it never falls.</param>
/// <param name="count">How many there are.</param>
internal sealed class Combinations(int[] runOfTime, int count)
{
    private readonly double[] _variances = new double[count];
    private readonly double[] _biases = new double[count];
    private double _fieldVariances;
    private double _errorVariances;
    private int _times;

    /// <summary>The factor of the estimate at each time; 0 where it is not used.</summary>
    public double[] Coefficients { get; } = new double[runOfTime.Length];

    /// <summary>The part of E² that is due to the field, averaged over the times that are used.</summary>
    public double MeanFieldVariance => _fieldVariances / _times;

    /// <summary>The part that is due to observation errors.</summary>
    public double MeanErrorVariance => _errorVariances / _times;

    public int RunOf(int time) => runOfTime[time];

    /// <summary>A variance is a sum of squares, so it falls below zero only by rounding.</summary>
    public double VarianceOf(int run) => Math.Max(0, _variances[run]) + _biases[run] * _biases[run];

    /// <summary>Takes in one time: the two parts of its E², its covariance with the combination so far, and its bias.</summary>
    public void Add(int time, double fieldVariance, double errorVariance, double covariance, double bias)
    {
        double coefficient = Coefficients[time];
        _biases[runOfTime[time]] += coefficient * bias;
        _variances[runOfTime[time]] += coefficient * (coefficient * (fieldVariance + errorVariance) + 2 * covariance);
        (_fieldVariances, _errorVariances, _times) = (_fieldVariances + fieldVariance, _errorVariances + errorVariance, _times + 1);
    }
}
