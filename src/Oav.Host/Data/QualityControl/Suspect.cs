namespace Oav;

/// <summary>A report that its neighbours contradict: a row of suspects.csv.</summary>
public sealed record Suspect
{
    /// <summary>Who reported it.</summary>
    public required Site Site { get; init; }

    /// <summary>When.</summary>
    public TimeStamp Time { get; init; }

    /// <summary>What was reported.</summary>
    public double Value { get; init; }

    /// <summary>What the neighbours lead one to expect.</summary>
    public double Expected { get; init; }

    /// <summary>The difference over the station's usual miss; positive if the report is too high.</summary>
    public double Score { get; init; }
}
