namespace Oav;

/// <summary>How finely a time is given.</summary>
public enum TimePrecision
{
    /// <summary>The observations have no time.</summary>
    None,

    /// <summary>As <c>1934</c>.</summary>
    Year,

    /// <summary>As <c>1934-06</c>.</summary>
    Month,

    /// <summary>As <c>1961-01-31</c>.</summary>
    Day,

    /// <summary>As <c>1961-01-31T12:00</c>.</summary>
    Minute,

    /// <summary>As <c>1961-01-31T12:00:30</c>.</summary>
    Second,
}
