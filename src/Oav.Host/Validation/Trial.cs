namespace Oav.Host;

/// <summary>One network to be validated, at the times that share it.</summary>
/// <param name="Times">The deviations at each time.</param>
/// <param name="Models">The statistics in force.</param>
/// <param name="Stations">The stations to predict, each as its indices into the network's sites.</param>
internal sealed record Trial(Snapshot[] Times, ModelSchedule.Models Models, int[][] Stations)
{
    /// <summary>The index among the analysis's sites of each site of the network.</summary>
    public int[] Members { get; } = Times[0].Sites.ToArray();

    public Site SiteAt(int site) => Models.Assumed.Sites[Members[site]];

    /// <summary>What an estimator is asked for in place of a site's report.</summary>
    public Target TargetAt(int index)
    {
        Site site = SiteAt(index);
        return new Target(site.Station, new PointRegion(site.Position)) { Quantity = site.Variable, Covariates = site.Covariates };
    }

    /// <summary>The network of some of the sites, or of all.</summary>
    public HostNetwork Open(PreparedAnalysis prepared, int[]? sites = null) =>
        new(
            Models.Assumed,
            sites is null ? Members : Array.ConvertAll(sites, site => Members[site]),
            prepared.FirstGuess.MeanIsKnown,
            prepared.Context.Workers
        )
        {
            ExpectedTargets = Stations.Length,
            Warn = prepared.Context.WarnUnordered,
        };

    /// <summary>Some sites in order of their distance from one, with ties settled by position.</summary>
    public IEnumerable<int> ByDistance(IEnumerable<int> sites, int from) =>
        sites.OrderBy(site =>
            (Models.Assumed.Surface.Chord(SiteAt(from).Position, SiteAt(site).Position), SiteAt(site).Position.X, SiteAt(site).Position.Y)
        );
}
