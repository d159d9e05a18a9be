namespace Oav;

/// <summary>An axis of a <see cref="StudyChart"/>. In JSON, a column's name or a list of names will do.</summary>
public sealed record ChartAxis
{
    /// <summary>The columns of numbers that are drawn on it.</summary>
    [Parameter("The columns of numbers that are drawn on this axis.", Shorthand = true)]
    public required IReadOnlyList<ChartColumn> Columns { get; init; }

    /// <summary>Its name; that of its columns by default.</summary>
    [Parameter("The name of the axis. That of its columns by default.")]
    public string? Label { get; init; }

    /// <summary>Its unit; that of its columns by default.</summary>
    [Parameter("The unit of the axis. That of its columns by default.")]
    public string? Unit { get; init; }

    /// <summary>Whether it is logarithmic.</summary>
    [Parameter("Make the axis logarithmic.")]
    public bool Log { get; init; }

    /// <summary>Takes a column's name as an axis.</summary>
    public static implicit operator ChartAxis(string column) => new() { Columns = [column] };
}
