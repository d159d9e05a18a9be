namespace Oav;

public sealed partial class AnalysisResult
{
    /// <summary>The results of the grid domains, which are not among the <see cref="Estimates"/>.</summary>
    public IReadOnlyList<GridResult> Grids { get; internal init; } = [];

    private void WriteGrids(Host.OutputFolder output)
    {
        foreach (GridResult grid in Grids)
        {
            grid.File.Save(output);
        }
    }
}
