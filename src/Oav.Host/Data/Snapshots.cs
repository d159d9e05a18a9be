using System.Buffers;

namespace Oav.Host.Data;

/// <summary>Parts of the reports of one time.</summary>
internal static class Snapshots
{
    /// <summary>Some of the reports, with the numbers that came with them.</summary>
    /// <param name="snapshot">All the reports.</param>
    /// <param name="kept">Rising indices into those.</param>
    public static Snapshot Only(this Snapshot snapshot, int[] kept) => snapshot.Only(kept.AsMemory());

    /// <summary>The same, for indices in a part of an array.</summary>
    public static Snapshot Only(this Snapshot snapshot, ReadOnlyMemory<int> kept)
    {
        ReadOnlyMemory<T> Keep<T>(ReadOnlyMemory<T> values)
        {
            var some = new T[kept.Length];
            for (int i = 0; i < some.Length; i++)
            {
                some[i] = values.Span[kept.Span[i]];
            }

            return some;
        }

        return kept.Length == snapshot.Sites.Length
            ? snapshot
            : new Snapshot(snapshot.Time, Keep(snapshot.Sites), Keep(snapshot.Values))
            {
                Columns = snapshot.Columns.ToDictionary(column => column.Key, column => Keep(column.Value)),
            };
    }

    /// <summary>The reports of all but some sites.</summary>
    public static Snapshot Without(this Snapshot snapshot, Func<int, bool> isLeftOut)
    {
        int[] kept = ArrayPool<int>.Shared.Rent(snapshot.Sites.Length);
        int count = 0;
        for (int i = 0; i < snapshot.Sites.Length; i++)
        {
            if (!isLeftOut(snapshot.Sites.Span[i]))
            {
                kept[count++] = i;
            }
        }

        Snapshot rest = snapshot.Only(kept.AsMemory(0, count));
        ArrayPool<int>.Shared.Return(kept);
        return rest;
    }
}
