namespace Oav;

/// <summary>How the error of a daily forecast grows with its lead time.</summary>
/// <remarks>
/// Where a study has forecasts to learn from, it fits each <see cref="double"/> parameter that is not
/// <see cref="ParameterAttribute.NeverFitted"/>, within its bounds and starting from its given or default value.
/// </remarks>
[PluginKind("error-growth")]
public abstract class ErrorGrowth : Plugin
{
    /// <summary>The RMS error over that of a forecast with no skill, from 0 to 1. Forecast and truth correlate as one less its square.</summary>
    /// <param name="day">The lead time in days, zero or more.</param>
    public abstract double RelativeError(double day);
}
