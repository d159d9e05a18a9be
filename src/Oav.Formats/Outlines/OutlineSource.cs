using NetTopologySuite.Features;
using NetTopologySuite.Geometries;
using NetTopologySuite.Geometries.Utilities;
using NetTopologySuite.IO;
using Newtonsoft.Json;

namespace Oav.Formats;

/// <summary>A file of outlines, and which of its features to take.</summary>
public sealed record OutlineSource
{
    /// <summary>The file.</summary>
    [Parameter("The file of outlines.", Shorthand = true)]
    public required InputFile File { get; init; }

    /// <summary>The property that names each feature.</summary>
    [Parameter("The property that names each feature.")]
    public string NameProperty { get; init; } = "name";

    /// <summary>Reads one named polygon region for each feature.</summary>
    /// <exception cref="InputException">The file is missing or holds no usable polygons.</exception>
    public IReadOnlyList<Target> Read(PluginContext context)
    {
        using var reader = new JsonTextReader(InputStreams.OpenText(File.Path));
        try
        {
            return [.. new GeoJsonReader().Read<FeatureCollection>(reader).Select((feature, index) => ToTarget(feature, index))];
        }
        catch (JsonException exception)
        {
            throw new InputException($"{File} is not a GeoJSON feature collection: {exception.Message}", exception);
        }
    }

    private static Oav.Position[] Ring(LineString ring) => Array.ConvertAll(ring.Coordinates, vertex => new Oav.Position(vertex.X, vertex.Y));

    private Target ToTarget(IFeature feature, int index)
    {
        Polygon[] polygons = [.. PolygonExtracter.GetPolygons(feature.Geometry).Cast<Polygon>()];
        var region = new PolygonRegion(polygons.Select(polygon => Ring(polygon.ExteriorRing)), polygons.SelectMany(polygon => polygon.InteriorRings.Select(Ring)));
        return new Target(feature.Attributes?.GetOptionalValue(NameProperty)?.ToString() ?? $"feature-{index + 1}", region);
    }
}
