namespace Oav.Host.Data;

/// <summary>One window on a <see cref="TimeAxis"/>.</summary>
/// <param name="Label">What the results call it.</param>
/// <param name="Stamp">The time that a value accumulated over it is given.</param>
/// <param name="Slots">Its slots in rising order, at least one. Some may lie outside the record.</param>
internal sealed record Window(string Label, TimeStamp Stamp, int[] Slots);
