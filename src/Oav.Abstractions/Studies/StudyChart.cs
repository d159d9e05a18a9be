namespace Oav;

/// <summary>Says how to draw one of a study's tables.</summary>
public sealed record StudyChart
{
    /// <summary>The caption.</summary>
    [Parameter("The caption.")]
    public string? Title { get; init; }

    /// <summary>What is drawn.</summary>
    [Parameter("Lines; a shaded or contoured field of 'value' over x and y; or weights at positions.")]
    public ChartKind Kind { get; init; }

    /// <summary>The name of one of <see cref="StudyFindings.MoreTables"/>; null for the main table.</summary>
    [Parameter("The table to draw, named as its file is without .csv. The main one by default.")]
    public string? Table { get; init; }

    /// <summary>The one column along the horizontal axis.</summary>
    [Parameter("The column along the horizontal axis.")]
    public required ChartAxis X { get; init; }

    /// <summary>The column along the vertical axis. Lines may have several.</summary>
    [Parameter("The column along the vertical axis. Lines may have several.")]
    public required ChartAxis Y { get; init; }

    /// <summary>The one column that is shaded or contoured, or that holds the weights. Lines have none.</summary>
    [Parameter("The column that is shaded or contoured, or that holds the weights.")]
    public ChartAxis? Value { get; init; }

    /// <summary>Each combination of these columns' values gets a line of its own.</summary>
    [Parameter("Each combination of these columns' values gets a line of its own.")]
    public IReadOnlyList<ChartColumn> Series { get; init; } = [];

    /// <summary>Each combination of these columns' values gets a plot of its own.</summary>
    [Parameter("Each combination of these columns' values gets a plot of its own.")]
    public IReadOnlyList<ChartColumn> Panels { get; init; } = [];

    /// <summary>Keeps only the rows that hold, in each of these columns, one of the numbers or strings given.</summary>
    [Parameter("Keeps only the rows that hold, in each of these columns, one of the values given.")]
    public IReadOnlyDictionary<string, IReadOnlyList<JsonText>>? Where { get; init; }

    /// <summary>Power laws to draw beside the lines.</summary>
    [Parameter("Power laws to draw beside the lines.")]
    public IReadOnlyList<ChartGuide> Guides { get; init; } = [];
}
