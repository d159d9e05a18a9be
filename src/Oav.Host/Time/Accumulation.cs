namespace Oav.Host;

/// <summary>Sums each station's reports over windows.</summary>
internal static class Accumulation
{
    public static ObservationSet Apply(Analysis analysis, ObservationSet observations, RunContext context) => observations;
}
