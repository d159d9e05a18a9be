namespace Oav.Formats;

/// <summary>Which comes first in a date such as 01/02/2024.</summary>
public enum DateOrder
{
    /// <summary>It is 1 February.</summary>
    DayFirst,

    /// <summary>It is 2 January.</summary>
    MonthFirst,
}
