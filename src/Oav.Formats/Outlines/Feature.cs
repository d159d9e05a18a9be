using System.Globalization;

namespace Oav.Formats;

/// <summary>One record of a file of outlines, on its way to becoming a region.</summary>
/// <param name="number">Its place in the file, from 1.</param>
internal sealed class Feature(int number)
{
    private int _parts;

    public int Number => number;

    public string Name { get; set; } = "";

    /// <summary>Whether <see cref="Name"/> came from a property.</summary>
    public bool IsNamed { get; set; }

    public Dictionary<string, string> Properties { get; } = [];

    public List<Ring> Rings { get; set; } = [];

    /// <summary>The kind of any geometry in it that is not a polygon, such as "lines".</summary>
    public string? OtherShapes { get; set; }

    /// <summary>Adds an outer ring and its holes.</summary>
    public void AddPolygon(List<Position[]> rings)
    {
        for (int i = 0; i < rings.Count; i++)
        {
            Rings.Add(new Ring(rings[i], IsHole: i > 0, _parts));
        }

        _parts++;
    }

    /// <summary>The properties that are numbers, such as a basin's mean elevation.</summary>
    public Dictionary<string, double> Covariates()
    {
        Dictionary<string, double> numbers = new(StringComparer.OrdinalIgnoreCase);
        foreach ((string name, string text) in Properties)
        {
            if (double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out double number))
            {
                numbers.TryAdd(name, number);
            }
        }

        return numbers;
    }

    public PolygonRegion ToRegion() =>
        new(
            Rings.FindAll(ring => !ring.IsHole).ConvertAll(ring => ring.Vertices),
            Rings.FindAll(ring => ring.IsHole).ConvertAll(ring => ring.Vertices)
        );
}
