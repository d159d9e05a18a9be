using Oav.Formats;
using Oav.Numerics;

namespace Oav.Host.Workflows;

/// <summary>The members of some places, in memory.</summary>
internal sealed class MemberTable
{
    private readonly double[][] _series;
    private readonly int _times;

    public MemberTable(int targets, int times, int members)
    {
        MemoryBudget.Require(
            (double)sizeof(double) * targets * times * members,
            "The ensemble",
            "Use fewer members, a shorter period, or a grid domain, which is written as it is made."
        );
        _times = times;
        Members = members;
        _series = [.. Enumerable.Range(0, targets * times).Select(_ => new double[members])];
    }

    public int Members { get; }

    /// <summary>The members of a target at a time.</summary>
    public double[] At(int target, int time) => _series[target * _times + time];

    /// <summary>Takes a run of members, whose first rows are this table's targets.</summary>
    public void Accept(int time, int firstMember, Panels values, Range columns)
    {
        (int first, int count) = columns.GetOffsetAndLength(values.Columns);
        for (int target = 0; target < _series.Length / _times; target++)
        {
            for (int i = 0; i < count; i++)
            {
                At(target, time)[firstMember + i] = values[target, first + i];
            }
        }
    }
}
