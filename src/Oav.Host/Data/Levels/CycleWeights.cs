namespace Oav.Host.Data;

/// <summary>The coefficients of an <see cref="AnnualCycle"/> that count at one time.</summary>
/// <param name="First">The first of them. The others follow, round the turn of the year.</param>
/// <param name="Values">Their weights, which sum to one.</param>
internal readonly record struct CycleWeights(int First, double[] Values)
{
    /// <summary>Where the coefficients of the time's hour start.</summary>
    public int Offset { get; init; }

    public int IndexOf(int weight) => Offset + (First + weight) % AnnualCycle.Size;

    public double Apply(ReadOnlySpan<double> coefficients)
    {
        double sum = 0;
        for (int i = 0; i < Values.Length; i++)
        {
            sum += Values[i] * coefficients[IndexOf(i)];
        }

        return sum;
    }

    /// <summary>The transpose of <see cref="Apply"/>: shares a value out among some sums.</summary>
    public void AddTo(Span<double> sums, double value)
    {
        for (int i = 0; i < Values.Length; i++)
        {
            sums[IndexOf(i)] += Values[i] * value;
        }
    }
}
