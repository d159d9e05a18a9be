namespace Oav;

/// <summary>The span of time that a slope is given for.</summary>
public enum TrendUnit
{
    /// <summary>365.2425 days.</summary>
    Year,

    /// <summary>Ten years.</summary>
    Decade,

    /// <summary>A hundred years.</summary>
    Century,
}
