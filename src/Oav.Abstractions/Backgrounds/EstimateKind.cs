namespace Oav;

/// <summary>What an estimate is measured from.</summary>
public enum EstimateKind
{
    /// <summary>The value itself.</summary>
    Absolute,

    /// <summary>The departure from climatology.</summary>
    Anomaly,

    /// <summary>The departure from a first guess that is known only at the stations.</summary>
    Increment,
}
