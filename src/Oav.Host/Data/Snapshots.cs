namespace Oav.Host.Data;

/// <summary>Parts of the reports of one time.</summary>
internal static class Snapshots
{
    /// <summary>Some of the reports, with the numbers that came with them.</summary>
    /// <param name="snapshot">All the reports.</param>
    /// <param name="kept">Rising indices into those.</param>
    public static Snapshot Only(this Snapshot snapshot, int[] kept)
    {
        ReadOnlyMemory<T> Keep<T>(ReadOnlyMemory<T> values) => Array.ConvertAll(kept, i => values.Span[i]);
        return kept.Length == snapshot.Sites.Length
            ? snapshot
            : new Snapshot(snapshot.Time, Keep(snapshot.Sites), Keep(snapshot.Values))
            {
                Columns = snapshot.Columns.ToDictionary(column => column.Key, column => Keep(column.Value)),
            };
    }

    /// <summary>The reports of all but some sites.</summary>
    public static Snapshot Without(this Snapshot snapshot, Func<int, bool> isLeftOut) =>
        snapshot.Only([.. Enumerable.Range(0, snapshot.Sites.Length).Where(i => !isLeftOut(snapshot.Sites.Span[i]))]);
}
