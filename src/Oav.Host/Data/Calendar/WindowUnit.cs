namespace Oav;

/// <summary>What a <see cref="TimeWindow"/> is made of.</summary>
public enum WindowUnit
{
    /// <summary>One window: the whole record, or a given span.</summary>
    Whole,

    /// <summary>Hours.</summary>
    Hour,

    /// <summary>Days, in UTC.</summary>
    Day,

    /// <summary>Calendar months.</summary>
    Month,

    /// <summary>DJF, MAM, JJA and SON. December goes with the next year.</summary>
    Season,

    /// <summary>Years. One that does not start in January is named for the year in which it ends.</summary>
    Year,
}
