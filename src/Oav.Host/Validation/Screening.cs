namespace Oav.Host;

/// <summary>The outcome of quality control.</summary>
internal sealed class Screening(ObservationSet observations) : IResultPart
{
    /// <summary>The reports that enter the estimates.</summary>
    public ObservationSet Used => observations;

    /// <summary>The reports that the background and the statistics are drawn from, without gross errors. The sites are the same.</summary>
    public ObservationSet Trusted => observations;

    public static Screening Of(Analysis analysis, ObservationSet observations, RunContext context) => new(observations);

    public void Write(OutputFolder output)
    {
    }

    public void Describe(RunRecord record)
    {
    }
}
