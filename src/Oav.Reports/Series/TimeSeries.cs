namespace Oav.Reports;

/// <summary>Values with errors along an axis of time. NaN breaks the line.</summary>
internal sealed record TimeSeries(double[] Days, double[] Values, double[] Errors)
{
    public int Count => Days.Length;

    /// <summary>The median distance between its times.</summary>
    public double Step => Arrays.Median(Arrays.Of(Math.Clamp(Count - 1, 0, 501), i => Days[i + 1] - Days[i]));

    public static TimeSeries Of(Estimates estimates, int place, int quantity, int estimator = 0)
    {
        int count = estimates.Times.Count;
        return new TimeSeries(
            Arrays.Of(count, time => TimeTicks.PlaceOf(estimates.Times[time].Time)),
            Arrays.Of(count, time => estimates.Value(estimates.Row(place, quantity, time, estimator))),
            Arrays.Of(count, time => estimates.Error(estimates.Row(place, quantity, time, estimator)))
        );
    }

    public static TimeSeries Of(List<Aggregate> windows) =>
        new(
            Arrays.Of(windows.Count, i => (TimeTicks.Days(windows[i].From.Start) + TimeTicks.Days(windows[i].To.End)) / 2),
            Arrays.Of(windows.Count, i => windows[i].Value),
            Arrays.Of(windows.Count, i => windows[i].Error)
        );

    public TimeSeries Part(int start, int count) =>
        new(Arrays.Part(Days, start, count), Arrays.Part(Values, start, count), Arrays.Part(Errors, start, count));

    /// <summary>The same with a break wherever times are left out, so that no line is drawn across them.</summary>
    public TimeSeries Broken()
    {
        double longest = 1.9 * Step;
        double[] days = new double[2 * Count],
            values = new double[2 * Count],
            errors = new double[2 * Count];
        int count = 0;
        for (int i = 0; i < Count; i++)
        {
            if (i > 0 && Days[i] - Days[i - 1] > longest)
            {
                (days[count], values[count], errors[count++]) = ((Days[i] + Days[i - 1]) / 2, double.NaN, double.NaN);
            }

            (days[count], values[count], errors[count++]) = (Days[i], Values[i], Errors[i]);
        }

        return new TimeSeries(days, values, errors).Part(0, count);
    }
}
