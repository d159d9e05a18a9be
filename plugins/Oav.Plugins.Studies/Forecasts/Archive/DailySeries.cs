namespace Oav.Plugins;

/// <summary>A value for each day from a first one; NaN where there is none.</summary>
internal sealed class DailySeries(int first, double[] values)
{
    public IEnumerable<(int Day, double Value)> Known =>
        values.Select((value, index) => (first + index, value)).Where(entry => !double.IsNaN(entry.value));

    public double this[int day] => (uint)(day - first) < values.Length ? values[day - first] : double.NaN;

    public static DailySeries Of(IReadOnlyCollection<(int Day, double Value)> known)
    {
        int from = known.Count == 0 ? 0 : known.Min(entry => entry.Day);
        var all = new double[known.Count == 0 ? 0 : known.Max(entry => entry.Day) - from + 1];
        Array.Fill(all, double.NaN);
        foreach ((int day, double value) in known)
        {
            all[day - from] = value;
        }

        return new DailySeries(from, all);
    }

    /// <summary>The mean over a span after a start; NaN unless every day is known.</summary>
    public double Mean(int start, DaySpan span)
    {
        double sum = 0;
        for (int day = start + span.Lag; day <= start + span.Last; day++)
        {
            sum += this[day];
        }

        return sum / span.Count;
    }
}
