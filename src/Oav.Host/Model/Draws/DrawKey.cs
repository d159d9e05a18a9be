namespace Oav.Host.Model;

/// <summary>Names one draw of a field.</summary>
/// <param name="Ticks">The start of its time.</param>
/// <param name="Member">Its member, from 0.</param>
internal readonly record struct DrawKey(long Ticks, int Member)
{
    public double Day { get; } = (double)Ticks / TimeSpan.TicksPerDay;

    /// <summary>A run of members at one time.</summary>
    public static DrawKey[] Run(TimeStamp time, int first, int count) =>
        [.. Enumerable.Range(first, count).Select(member => new DrawKey(time.Start.Ticks, member))];
}
