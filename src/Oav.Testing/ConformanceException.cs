namespace Oav.Testing;

/// <summary>A plugin failed its checks.</summary>
public sealed class ConformanceException : Exception
{
    internal ConformanceException(ConformanceReport report)
        : base(report.ToString())
    {
        Report = report;
    }

    /// <summary>What the checks found.</summary>
    public ConformanceReport Report { get; }
}
