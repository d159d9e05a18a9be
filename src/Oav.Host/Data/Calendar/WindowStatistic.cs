namespace Oav;

/// <summary>What is made of the values in a window.</summary>
public enum WindowStatistic
{
    /// <summary>Their mean.</summary>
    Mean,

    /// <summary>Their sum.</summary>
    Sum,
}
