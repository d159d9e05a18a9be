namespace Oav;

/// <summary>How a break is known.</summary>
public enum BreakKind
{
    /// <summary>It was found against the neighbours.</summary>
    Found,

    /// <summary>The table of known breaks lists it.</summary>
    Known,

    /// <summary>The station's position changes.</summary>
    Move,
}
