namespace Oav.Reports;

/// <summary>Some points of a map.</summary>
internal sealed class Places(double[] x, double[] y)
{
    public Places(Position[] positions)
        : this(Arrays.Of(positions.Length, i => positions[i].X), Arrays.Of(positions.Length, i => positions[i].Y)) { }

    public double[] X => x;

    public double[] Y => y;

    public int Count => x.Length;

    /// <summary>What each is called; null if they have no names.</summary>
    public string[]? Names { get; init; }

    public static Places Of(IReadOnlyList<Site> sites) =>
        new(Arrays.Of(sites.Count, i => sites[i].Position.X), Arrays.Of(sites.Count, i => sites[i].Position.Y))
        {
            Names = [.. sites.Select(site => site.Station)],
        };
}
