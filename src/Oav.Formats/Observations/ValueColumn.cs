namespace Oav.Formats;

/// <summary>One variable in a long table.</summary>
/// <param name="Column">The column that it comes from.</param>
/// <param name="Unit">Its unit; empty if the table states none.</param>
/// <param name="Read">Its value in a row; NaN if missing.</param>
internal sealed record ValueColumn(int Column, string Unit, Func<int, double> Read)
{
    /// <summary>Which rows are about this variable, where each has rows of its own; null for all.</summary>
    public Func<int, bool>? Covers { get; init; }

    /// <summary>Whether it has been brought to <see cref="Unit"/> from whatever a column of units says.</summary>
    public bool IsConverted { get; init; }

    /// <summary>Another column that goes into it, or −1.</summary>
    public int Partner { get; init; } = -1;
}
