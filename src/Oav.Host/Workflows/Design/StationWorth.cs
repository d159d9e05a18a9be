namespace Oav;

/// <summary>What one station of the designed network is worth: a row of worth.csv.</summary>
public sealed record StationWorth
{
    /// <summary>The station.</summary>
    public required Site Site { get; init; }

    /// <summary>Whether the design adds it.</summary>
    public bool IsNew { get; init; }

    /// <summary>The error if it alone were closed; NaN if there could then be no estimate.</summary>
    public double ErrorWithout { get; init; }

    /// <summary>How much that exceeds the network's error.</summary>
    public double Worth { get; init; }
}
