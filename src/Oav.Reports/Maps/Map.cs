namespace Oav.Reports;

/// <summary>Layers on a projection, the first at the bottom.</summary>
internal sealed class Map(string title, Projection projection) : Figure(title)
{
    private readonly List<Layer> _layers = [];

    public Map Add(Layer? layer)
    {
        if (layer is not null)
        {
            layer.Announce(Legend);
            _layers.Add(layer);
        }

        return this;
    }

    protected override double Draw(Svg svg, double top)
    {
        var frame = new MapFrame(projection, projection.Place(svg, top, svg.IsNarrow ? 360 : 430));
        PathData border = projection.Border(frame);
        svg.BeginClip(border);
        _layers.ForEach(layer => layer.Draw(svg, frame));
        svg.EndClip();
        svg.Path(border, Paint.Line(Palette.Frame));
        double bottom = projection.DrawFrame(svg, frame);
        return _layers.Find(layer => layer.Colors is not null)?.Colors!.DrawBar(svg, frame.Box, bottom) ?? bottom;
    }
}
