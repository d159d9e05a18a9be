namespace Oav.Formats;

/// <summary>What stands before the fraction of a number. The other mark groups thousands.</summary>
public enum DecimalMark
{
    /// <summary>1.234 is a little over one.</summary>
    Point,

    /// <summary>1,234 is a little over one.</summary>
    Comma,
}
