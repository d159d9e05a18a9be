namespace Oav.Reports;

/// <summary>What an axis measures, which decides its ticks.</summary>
internal enum AxisKind
{
    Linear,
    Logarithmic,

    /// <summary>Whole numbers.</summary>
    Count,

    /// <summary>Days, as <see cref="TimeTicks.Days"/> counts them.</summary>
    Time,
    Longitude,
    Latitude,
}
