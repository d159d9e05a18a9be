namespace Oav;

/// <summary>The part of the year that shares one set of fitted statistics.</summary>
public enum FittingInterval
{
    /// <summary>All of it.</summary>
    Year,

    /// <summary>December to February, March to May, June to August, and September to November.</summary>
    Season,

    /// <summary>Each calendar month.</summary>
    Month,
}
