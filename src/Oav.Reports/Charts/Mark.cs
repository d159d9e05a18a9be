namespace Oav.Reports;

/// <summary>Something drawn in a <see cref="Chart"/>.</summary>
internal abstract class Mark
{
    /// <summary>Its name in the legend; null for none.</summary>
    public string? Label { get; init; }

    /// <summary>Tells the axes what they must hold, and the legend how it looks.</summary>
    public abstract void Announce(Axis horizontal, Axis vertical, Legend legend);

    public abstract void Draw(Svg svg, Frame frame);
}
