namespace Oav;

/// <summary>What a <see cref="StudyChart"/> draws.</summary>
public enum ChartKind
{
    /// <summary>Lines of y against x.</summary>
    Lines,

    /// <summary>A value over a grid of x and y, in colour.</summary>
    Shaded,

    /// <summary>A value over a grid of x and y, as contours.</summary>
    Contours,

    /// <summary>A weight at each position (x, y).</summary>
    Weights,
}
