namespace Oav;

public sealed partial class AnalysisResult
{
    /// <summary>The means or sums that <see cref="Analysis.Aggregate"/> asks for, by domain, quantity, estimator, kind of window and time.</summary>
    public IReadOnlyList<Aggregate> Aggregates => Time?.Aggregates ?? [];

    /// <summary>The trends that <see cref="Analysis.Trend"/> asks for, by domain, quantity and estimator.</summary>
    public IReadOnlyList<Trend> Trends => Time?.Trends ?? [];

    /// <summary>The correlations in time that their errors rest on, with whatever was estimated filled in; null if there are neither.</summary>
    public TimeStructure? TimeStructure => Time?.Structure;
}
