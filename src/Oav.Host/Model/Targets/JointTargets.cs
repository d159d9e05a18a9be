using System.Collections;

namespace Oav.Host.Model;

/// <summary>Several lists of targets as one, since a drawn field must serve them all at once.</summary>
internal sealed class JointTargets : IReadOnlyList<Target>
{
    private readonly IReadOnlyList<TargetList> _lists;
    private readonly int[] _starts;

    /// <param name="lists">None of them empty.</param>
    public JointTargets(IReadOnlyList<TargetList> lists)
    {
        _lists = lists;
        _starts = new int[lists.Count + 1];
        for (int list = 0; list < lists.Count; list++)
        {
            _starts[list + 1] = checked(_starts[list] + lists[list].Count);
        }
    }

    public int Count => _starts[^1];

    public Target this[int index] => _lists[ListOf(index)][index - StartOf(ListOf(index))];

    public int ListOf(int index) => Array.BinarySearch(_starts, index) is var found && found >= 0 ? found : ~found - 1;

    /// <summary>The index of a list's first target, which is also where the one before ends.</summary>
    public int StartOf(int list) => _starts[list];

    public IEnumerator<Target> GetEnumerator() => _lists.SelectMany(list => list).GetEnumerator();

    IEnumerator IEnumerable.GetEnumerator() => GetEnumerator();
}
