namespace Oav.Formats;

/// <summary>A raster of a covariate or of weights, in the stations' coordinates. Whatever samples it knows nothing of the format.</summary>
internal sealed class RasterFile : IRaster
{
    /// <summary>The covariate that is the height of the ground, in metres.</summary>
    public const string Elevation = "elevation";

    /// <summary>It is read in blocks, so the only limit is that its nodes can be numbered.</summary>
    private const int MostNodes = int.MaxValue;

    private readonly GriddedField _field;
    private readonly double _factor;

    private RasterFile(InputFile file, GriddedField field, double factor)
    {
        File = file;
        _field = field;
        _factor = factor;
    }

    public InputFile File { get; }

    /// <summary>The unit that the file states; empty if it states none.</summary>
    public string Unit => _field.Unit;

    /// <summary>The date of each step; empty for one that has none.</summary>
    public IReadOnlyList<string> Dates => _field.Dates;

    /// <summary>Where its nodes lie, in words.</summary>
    public string Extent => FormattableString.Invariant($"({X.Min():G6}, {Y.Min():G6}) to ({X.Max():G6}, {Y.Max():G6})");

    public Surface Surface => _field.Surface;

    public GridAxis X => _field.X;

    public GridAxis Y => _field.Y;

    public bool Wraps => _field.Wraps;

    public int Steps => _field.Steps;

    public (int Rows, int Columns) Chunk => ((IRaster)_field).Chunk;

    /// <exception cref="InputException">It cannot be opened, or is in other coordinates than the stations.</exception>
    public static RasterFile Open(GridSource source, Surface surface)
    {
        static string Coordinates(Surface of) => of == Surface.Sphere ? "lon and lat" : "x and y";
        GriddedField field = source.OpenUpTo(MostNodes);
        return field.Surface == surface
            ? new RasterFile(source.File, field, 1)
            : throw new InputException(
                $"{source.File} has {Coordinates(field.Surface)}, and the stations have {Coordinates(surface)}. "
                    + "Give both in the same coordinates; 'gdalwarp' reprojects a raster."
            );
    }

    /// <summary>Opens a covariate's raster. A terrain gives metres, whatever its file holds.</summary>
    public static RasterFile OfCovariate(string name, GridSource source, Surface surface, Action<string> warn)
    {
        RasterFile raster = Open(source, surface);
        if (!name.Equals(Elevation, StringComparison.OrdinalIgnoreCase))
        {
            return raster;
        }

        double metres =
            HeightUnits.MetresIn(raster.Unit)
            ?? throw new InputException(
                $"{source.File} has the unit '{raster.Unit}', which is not one of height. Choose the terrain's 'variable', or set its "
                    + $"units to m, km, ft, dam, gpm or m2 s-2, as with 'ncatted -a units,{raster._field.Name},o,c,m'."
            );
        if (metres != 1)
        {
            warn(FormattableString.Invariant($"{source.File}: the heights are converted from '{raster.Unit}' to metres, by {metres:G6}."));
        }

        return new RasterFile(source.File, raster._field, metres);
    }

    public double[] Read(int step, Range rows, Range columns)
    {
        double[] values = ((IRaster)_field).Read(step, rows, columns);
        foreach (ref double value in values.AsSpan())
        {
            value *= _factor;
        }

        return values;
    }

    /// <summary>The steps whose mean stands for a time, with weights that sum to one; none unless they fill it.</summary>
    public IReadOnlyList<KeyValuePair<int, double>> StepsAt(TimeStamp time) => _field.StepsAt(time, TimeMatch.Mean);
}
