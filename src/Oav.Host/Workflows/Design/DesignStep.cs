namespace Oav;

/// <summary>One station that a design adds, closes or chooses: a row of design.csv.</summary>
public sealed record DesignStep
{
    /// <summary>The station.</summary>
    public required Site Site { get; init; }

    /// <summary>How many stations there are after this step.</summary>
    public int Stations { get; init; }

    /// <summary>The error after this step.</summary>
    public double Error { get; init; }

    /// <summary>That less the error before it; NaN for the first station where the mean is unknown.</summary>
    public double Change { get; init; }
}
