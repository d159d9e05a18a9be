namespace Oav.Reports;

/// <summary>Something that can be drawn at any width, under its own title and legend.</summary>
internal abstract class Figure(string title)
{
    /// <summary>Whether it takes half the page's width.</summary>
    public bool IsCompact { get; init; }

    protected Legend Legend { get; } = new();

    public string Render(Svg svg)
    {
        // Bold letters are wider than their size alone says.
        const double BoldSize = 16;
        double top = 2;
        foreach (string line in TextMetrics.Wrap(title, svg.Width - 4, 3, BoldSize))
        {
            svg.Heading(top + 9, line);
            top += 18;
        }

        return svg.ToElement(Draw(svg, Legend.Draw(svg, top + 3) + 8) + 3, title);
    }

    /// <summary>Draws the plot below a height, and returns the height at which it ends.</summary>
    protected abstract double Draw(Svg svg, double top);
}
