namespace Oav.Formats;

/// <summary>What the coordinates of a file mean. Angles are in degrees, but for <see cref="Unit"/>.</summary>
/// <param name="Name">What messages call it.</param>
/// <param name="Datum">Its ellipsoid, and where that lies.</param>
internal sealed record CoordinateSystem(string Name, Datum Datum)
{
    /// <summary>The projection's name in lower case; null for longitude and latitude.</summary>
    public string? Projection { get; init; }

    /// <summary>The projection's parameters, by their names in well-known text, in lower case.</summary>
    public Dictionary<string, double> Parameters { get; init; } = [];

    /// <summary>One unit of the coordinates in metres, or in degrees if there is no projection.</summary>
    public double Unit { get; init; } = 1;

    /// <summary>The longitude from Greenwich that counts as zero.</summary>
    public double PrimeMeridian { get; init; }

    /// <summary>Whether the coordinates are the stations' longitude and latitude as they stand.</summary>
    public bool IsPlainDegrees => Projection is null && Unit == 1 && PrimeMeridian == 0 && Datum.Shift is null;

    /// <summary>Understands a code such as EPSG:4326 in any of its spellings, or well-known text; null if it is neither, or is unknown.</summary>
    public static CoordinateSystem? Parse(string text) =>
        text.Contains('[', StringComparison.Ordinal) ? SystemText.Parse(text) : EpsgCodes.Find(text);
}
