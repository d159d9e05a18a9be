using Oav.Host.Data;

namespace Oav;

/// <summary>The mean or sum of a domain's estimates over one window, with its error: a row of aggregates.csv.</summary>
public sealed record Aggregate
{
    /// <summary>The name of the place.</summary>
    public required string Domain { get; init; }

    /// <summary>The name of the estimator.</summary>
    public required string Estimator { get; init; }

    /// <summary>The name of the quantity.</summary>
    public required string Quantity { get; init; }

    /// <summary>The kind of window, such as <c>year</c>.</summary>
    public required string Window { get; init; }

    /// <summary>Which one it is, such as <c>1934</c> or <c>1934-DJF</c>.</summary>
    public required string Label { get; init; }

    /// <summary>The window's first time.</summary>
    public TimeStamp From { get; init; }

    /// <summary>The window's last time.</summary>
    public TimeStamp To { get; init; }

    /// <summary>The mean or sum, in data units; NaN where too much of the window is missing.</summary>
    public double Value { get; init; }

    /// <summary>Its RMS error, from the network and from missing times.</summary>
    public double Error { get; init; }

    /// <summary>The error from the network alone.</summary>
    public double AveragingError { get; init; }

    /// <summary>How many of the window's times have an estimate.</summary>
    public int Times { get; init; }

    /// <summary>How many have none.</summary>
    public int Missing { get; init; }
}
