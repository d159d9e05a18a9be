namespace Oav.Plugins;

/// <summary>Stations at given positions, which a sweep can move one by one.</summary>
[Plugin("listed", "Stations at given positions.", Example = """{"positions": [[-2, 0], [1, 0]]}""")]
public sealed class ListedLayout : StationLayout
{
    /// <summary>The positions.</summary>
    [Parameter("The positions, each as [x, y] or [lon, lat].")]
    public required IReadOnlyList<Position> Positions { get; init; }

    /// <inheritdoc/>
    public override void Validate()
    {
        if (Positions.Count == 0)
        {
            throw new InputException("'positions' is empty. Give at least one.");
        }
    }

    /// <inheritdoc/>
    public override IReadOnlyList<Position> Generate() => Positions;
}
