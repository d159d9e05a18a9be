namespace Oav.Numerics;

/// <summary>The boundary of a disc or of polygons, in the space of an <see cref="Embedding"/>.</summary>
internal sealed class Outline
{
    private readonly Region _region;
    private readonly Embedding _embedding;

    public Outline(Region region, Embedding embedding)
    {
        (_region, _embedding) = (region, embedding);
        Area = region.Area(embedding.Surface) * embedding.AreaFactor;
        bool sphere = embedding.Surface == Surface.Sphere;
        if (region is not DiscRegion disc)
        {
            List<Edge> edges = BoundingEdges((PolygonRegion)region, sphere);
            Root = edges.Count == 0 ? null : new BoundaryPanel(edges, Charts.Coordinates(embedding));
        }
        else if (!sphere || disc.Radius < Math.PI * SurfaceGeometry.EarthRadius)
        {
            Root = new BoundaryPanel([new(new(0, 0), new(1, 0)), new(new(1, 0), new(2, 0))], Charts.Rim(disc, embedding));
        }

        Size = Root?.Size ?? 0;
    }

    public double Area { get; }

    /// <summary>The whole boundary; null for the globe, which has none.</summary>
    public BoundaryPanel? Root { get; }

    /// <summary>About the boundary's diameter.</summary>
    public double Size { get; }

    public Point3 Center => _embedding.Map(_region.Center(_embedding.Surface));

    /// <summary>Panels that cover the boundary, refined level by level until they are small enough or too many.</summary>
    public List<BoundaryPanel> Cover(double size, int mostNodes)
    {
        List<BoundaryPanel> panels = Root is null ? [] : [.. Root.Parts];
        while (panels.Exists(panel => panel.Size > size) && panels.Sum(panel => panel.Points.Count) < mostNodes / 2)
        {
            panels = [.. panels.SelectMany(panel => panel.Size > size ? panel.Parts : [panel])];
        }

        return panels;
    }

    /// <summary>Leaves out what bounds nothing: edges of no length or along a pole, and the two sides of a seam.</summary>
    private static List<Edge> BoundingEdges(PolygonRegion polygon, bool sphere)
    {
        Edge[] all = Edge.Of(polygon.Rings);
        List<Edge> edges = new(all.Length);
        Dictionary<Edge, int>? meridians = sphere && Bounds.Of(polygon.Rings).Width >= 360 ? [] : null;
        foreach (Edge edge in all)
        {
            if (edge.From == edge.To || (sphere && Math.Abs(edge.From.Y + edge.To.Y) == 180))
            {
                continue;
            }

            if (meridians is not null && edge.From.X == edge.To.X)
            {
                double longitude = edge.From.X - 360 * Math.Floor(edge.From.X / 360);
                Position from = edge.From with { X = longitude }, to = edge.To with { X = longitude };
                if (meridians.Remove(new Edge(to, from), out int twin))
                {
                    edges[twin] = default;
                    continue;
                }

                meridians[new Edge(from, to)] = edges.Count;
            }

            edges.Add(edge);
        }

        edges.RemoveAll(edge => edge.From == edge.To);
        return edges;
    }
}
