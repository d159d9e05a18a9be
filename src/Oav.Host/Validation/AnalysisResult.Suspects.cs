namespace Oav;

public sealed partial class AnalysisResult
{
    /// <summary>The reports that quality control found suspect, in order of time; none if it did not run.</summary>
    public IReadOnlyList<Suspect> Suspects => Prepared.Screening.Suspects;
}
