namespace Oav.Plugins;

/// <summary>Roads' three forecasts of one time average.</summary>
/// <param name="Raw">The mean over the same days; null if not all of them are forecast.</param>
/// <param name="Regression">The least-squares weights of all days.</param>
/// <param name="Window">The mean over the best window, times its least-squares factor.</param>
/// <param name="BestWindow">That window; null if none correlates with the average.</param>
internal sealed record FilterSet(Filter? Raw, Filter Regression, Filter Window, DaySpan? BestWindow)
{
    public static IReadOnlyList<string> Names { get; } = ["raw", "regression", "window"];

    /// <summary>In the order of <see cref="Names"/>.</summary>
    public Filter?[] All => [Raw, Regression, Window];
}
