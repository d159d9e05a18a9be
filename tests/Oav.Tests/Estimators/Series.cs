namespace Oav.Tests;

/// <summary>Monthly records on the plane, from January 1001.</summary>
internal static class Series
{
    public static TimeStamp Month(int index) => new(new DateTime(1001, 1, 1).AddMonths(index), TimePrecision.Month);

    /// <param name="stations">They are named s0, s1 and so on.</param>
    /// <param name="rows">For each month, a value for each station, and perhaps more.</param>
    public static ObservationSet Of(IReadOnlyList<Position> stations, IEnumerable<double[]> rows) =>
        new(
            Surface.Plane,
            stations.Select((position, i) => new Site($"s{i}", position)),
            rows.Select((row, time) => Snapshot.FromRow(Month(time), row.AsSpan(0, stations.Count)))
        );
}
