namespace Oav.Formats;

/// <summary>What a cell shows of the decimal mark.</summary>
internal enum NumberForm
{
    /// <summary>It is no number.</summary>
    None,

    /// <summary>It has no mark.</summary>
    Whole,

    /// <summary>As 1.5 or 1,234,567.</summary>
    Point,

    /// <summary>As 1,5 or 1.234.567.</summary>
    Comma,

    /// <summary>As 1.234, where the point may group thousands.</summary>
    OpenPoint,

    /// <summary>As 1,234, where the comma may group thousands.</summary>
    OpenComma,
}
