namespace Oav;

/// <summary>What a design does to the network.</summary>
public enum DesignAction
{
    /// <summary>Nothing: it values the stations.</summary>
    None,

    /// <summary>It adds new stations.</summary>
    Add,

    /// <summary>It closes stations.</summary>
    Close,

    /// <summary>It chooses some of the existing stations, and does without the rest.</summary>
    Choose,
}
