namespace Oav;

/// <summary>What a design does to the error in one domain: a row of design-errors.csv.</summary>
public sealed record DesignError
{
    /// <summary>The name of the place.</summary>
    public required string Domain { get; init; }

    /// <summary>The name of the quantity.</summary>
    public required string Quantity { get; init; }

    /// <summary>The RMS error of the existing network, in data units; NaN if it gives no estimate.</summary>
    public double Before { get; init; }

    /// <summary>That of the designed network.</summary>
    public double After { get; init; }
}
