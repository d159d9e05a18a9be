using Oav.Numerics;

namespace Oav.Host.Solving;

/// <summary>Receives members, in any order and on several threads at a time.</summary>
internal interface IMemberSink
{
    /// <summary>How many members are wanted.</summary>
    int Members { get; }

    /// <param name="time">The index of their time.</param>
    /// <param name="firstMember">The first of a run of members.</param>
    /// <param name="values">A row for each target.</param>
    /// <param name="columns">The columns that hold those members.</param>
    void Accept(int time, int firstMember, Panels values, Range columns);
}
