namespace Oav.Formats;

/// <summary>A NetCDF file, and which of its gridded fields to take.</summary>
public sealed record GridSource
{
    /// <summary>The file.</summary>
    [Parameter("The NetCDF file.", Shorthand = true)]
    public required InputFile File { get; init; }

    /// <summary>The variable. It may be left out where the file has only one on a grid.</summary>
    [Parameter("The variable. It may be left out where the file has only one on a grid.")]
    public string? Variable { get; init; }

    /// <summary>The vertical level. A pressure is in hPa up to 1100 and in Pa above that; anything else is in the file's unit.</summary>
    [Parameter("The vertical level. A pressure is in hPa up to 1100 and in Pa above that; anything else is in the file's unit.")]
    public double? Level { get; init; }

    /// <summary>The coordinate to take along each further dimension. Where a dimension has no coordinates, its index from 0.</summary>
    [Parameter(
        "The coordinate to take along each further dimension, as {\"member\": 3}. Where a dimension has no coordinates, its index from 0."
    )]
    public IReadOnlyDictionary<string, double>? Select { get; init; }

    /// <summary>Whether the file's steps are one year that serves for all years. By default, only if the file says so.</summary>
    [Parameter("The file's steps are a climatology that serves for every year. By default, only if the file marks them so.")]
    public bool? AnyYear { get; init; }

    /// <summary>Whether steps with no bounds stand for their months. By default, if a month apart and not marked as instants.</summary>
    [Parameter("Steps with no bounds stand for their months. By default, if they are a month apart and not marked as instants.")]
    public bool? Monthly { get; init; }

    /// <summary>Reads the field's coordinates. Its values are read when they are asked for.</summary>
    /// <exception cref="InputException">The file is missing or damaged, or these settings do not pick out one field.</exception>
    public GriddedField Open() => OpenUpTo(TargetGrid.MostNodes);

    /// <summary>Opens the field as a covariate's raster, of any size. That of <c>elevation</c> is read in metres.</summary>
    /// <param name="name">The covariate.</param>
    /// <param name="context">The stations, in whose coordinates it must be, and where to tell of a conversion.</param>
    /// <exception cref="InputException">It cannot be opened, is in other coordinates, or has heights in an unknown unit.</exception>
    public IRaster OpenCovariate(string name, PluginContext context) => RasterFile.OfCovariate(name, this, context.Surface, context.Warn);

    /// <summary>Reads only the horizontal grid, for which neither a level nor one of several variables on that grid need be chosen.</summary>
    /// <exception cref="InputException">The file is missing or damaged, or has no grid, or several.</exception>
    public (Surface Surface, GridAxis X, GridAxis Y) ReadAxes()
    {
        IReadOnlyList<NetCdfVariable> variables = NetCdfFile.Read(File.Path);
        return Explain(() =>
        {
            var dataset = new CfDataset(variables);
            HorizontalGrid grid = HorizontalGrid.Of(dataset, dataset.Choose(Variable, anyOnOneGrid: true));
            return (grid.Surface, grid.X, grid.Y);
        });
    }

    internal GriddedField OpenUpTo(int mostNodes)
    {
        IReadOnlyList<NetCdfVariable> variables = NetCdfFile.Read(File.Path);
        return Explain(() => new GriddedField(this, new CfDataset(variables), mostNodes));
    }

    /// <summary>Does some work, and puts the file's name before any fault that lacks it.</summary>
    internal T Explain<T>(Func<T> work)
    {
        try
        {
            return work();
        }
        catch (InputException exception) when (!exception.Message.StartsWith(File.Path, StringComparison.Ordinal))
        {
            throw new InputException(
                $"{File}: {string.Concat(exception.Message.Select(letter => char.IsControl(letter) ? '?' : letter))}",
                exception
            );
        }
    }
}
