namespace Oav.Host.Fitting;

/// <summary>A sample as one model's fit sees it.</summary>
internal sealed class HostFitData(FitSample sample, int directions) : FitData
{
    public override ObservationSet Deviations => sample.Deviations;

    public override bool MeanIsKnown => sample.MeanIsKnown;

    public override IReadOnlyList<StructureBin> Bins => Structure.Bins;

    public FitSample Sample => sample;

    public EmpiricalStructure Structure => sample.StructureBy(directions);

    /// <summary>What the user is to be told if this fit is used.</summary>
    public List<string> Remarks { get; } = [];

    public override void Warn(string message)
    {
        lock (Remarks)
        {
            Remarks.Add(message);
        }
    }
}
