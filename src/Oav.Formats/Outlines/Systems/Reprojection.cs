namespace Oav.Formats;

/// <summary>Takes rings from a coordinate system to WGS 84. Edges gain vertices, so that they keep the course that they had on the map.</summary>
internal sealed class Reprojection
{
    // A tenth of a metre, in degrees.
    private const double Tolerance = 1e-6;
    private const int MostHalvings = 24,
        MostAddedVertices = 10_000_000;

    private readonly Func<Position, Position> _map;
    private readonly bool _bendsEdges;
    private int _added;

    private Reprojection(CoordinateSystem system, Func<Position, Position> inverse)
    {
        Func<Position, Position> shift = Projections.ToWgs84(system.Datum);
        (System, _map, _bendsEdges) = (system, at => shift(inverse(at)), system.Projection is not null);
    }

    public CoordinateSystem System { get; }

    /// <summary>What brings a file's outlines to the coordinates of the stations; null if they are to be taken as they are.</summary>
    /// <exception cref="InputException">The systems differ, and nothing can.</exception>
    public static Reprojection? For(string? crs, string path, PluginContext context)
    {
        if (crs is null)
        {
            return null;
        }

        CoordinateSystem? system = CoordinateSystem.Parse(crs);
        string name = ReadingNotes.Shorten(system?.Name ?? (crs.Split('"') is [_, string quoted, ..] ? quoted : crs));
        if (context.Surface == Surface.Plane)
        {
            if (system is { Projection: null })
            {
                string differ = $"the systems differ: {path} has longitude and latitude ({name}), and the stations have x and y.";
                context.Warn(
                    context.Observations.Sites.All(site => Surface.Sphere.Holds(site.Position))
                        ? $"{differ} They are taken to be the same numbers. If x and y are degrees, call the columns lon and lat, so that distances and areas are true."
                        : throw new InputException($"{differ} Give the stations lon and lat, or save the outlines in the stations' system.")
                );
            }

            return null;
        }

        if (system is { Datum.IsAdrift: true })
        {
            context.Warn(
                $"{path}: the datum {ReadingNotes.Shorten(system.Datum.Name)} has no known shift to WGS 84, so the outlines may be off by some hundreds of metres. "
                    + "If that matters, save them in WGS 84, or give 'crs' a text with TOWGS84."
            );
        }

        if (system is { Projection: null })
        {
            return system.IsPlainDegrees
                ? null
                : new Reprojection(system, at => new(at.X * system.Unit + system.PrimeMeridian, at.Y * system.Unit));
        }

        return system is not null && Projections.Inverse(system) is { } inverse
            ? new Reprojection(system, inverse)
            : throw new InputException(
                $"the systems differ: {path} is in '{name}', and the stations have longitude and latitude. "
                    + (
                        system is null
                            ? "Oav does not know that system. Set 'crs' to the text of its .prj file, or save"
                            : $"Oav cannot undo its projection, {ReadingNotes.Shorten(system.Projection!)}. Save"
                    )
                    + " the outlines in WGS 84 (EPSG:4326)."
            );
    }

    /// <summary>The ring in longitude and latitude; null if it strays beyond the system's reach.</summary>
    public Position[]? Apply(Position[] ring)
    {
        Position[] mapped = Array.ConvertAll(ring, at => _map(at));
        if (!Array.TrueForAll(mapped, at => Surface.Sphere.Holds(at)))
        {
            return null;
        }

        List<Position> vertices = new(ring.Length);
        for (int i = 0; i < ring.Length; i++)
        {
            int next = (i + 1) % ring.Length;
            vertices.Add(mapped[i]);
            if (_bendsEdges && !Divide(ring[i], ring[next], mapped[i], mapped[next], vertices, 0))
            {
                return null;
            }
        }

        return [.. vertices];
    }

    private bool Divide(Position from, Position to, Position start, Position end, List<Position> vertices, int halvings)
    {
        Position half = new((from.X + to.X) / 2, (from.Y + to.Y) / 2),
            middle = _map(half);
        if (!Surface.Sphere.Holds(middle))
        {
            return false;
        }

        // An edge of more than a degree is always halved, since an S-shaped one passes through the middle of its chord.
        double step = Math.IEEERemainder(end.X - start.X, 360),
            shrink = double.CosPi(middle.Y / 180);
        double miss = double.Hypot(Math.IEEERemainder(middle.X - start.X - step / 2, 360) * shrink, middle.Y - (start.Y + end.Y) / 2);
        if (halvings == MostHalvings || (miss < Tolerance && Math.Abs(step) * shrink + Math.Abs(end.Y - start.Y) < 1))
        {
            return true;
        }

        bool placed = ++_added < MostAddedVertices && Divide(from, half, start, middle, vertices, halvings + 1);
        vertices.Add(middle);
        return placed && Divide(half, to, middle, end, vertices, halvings + 1);
    }
}
