namespace Oav.Host;

/// <summary>The domains of an analysis, checked: the places that go to the table of estimates, and the grids that go to files.</summary>
internal sealed record ResolvedDomains(IReadOnlyList<Target> Places, IReadOnlyList<TargetGrid> Grids)
{
    public static ResolvedDomains Of(PreparedAnalysis prepared)
    {
        List<Target> places = [];
        List<TargetGrid> grids = [];
        Surface surface = prepared.Observations.Surface;
        HashSet<string> files = new(StringComparer.OrdinalIgnoreCase);
        foreach ((int index, IReadOnlyList<Target> domain) in TargetList.Resolve(prepared).Index())
        {
            if (domain is not TargetGrid grid)
            {
                places.AddRange(domain);
                continue;
            }

            if (SettingException.At($"domains[{index}]", () => GridFile.NameOf(grid)) is var file && !files.Add(file))
            {
                throw new SettingException(
                    $"domains[{index}]",
                    $"two grids would be written to {file}. Give each a 'name' that differs by more than case."
                );
            }

            IReadOnlyList<double> x = grid.X.Edges ?? grid.X,
                y = grid.Y.Edges ?? grid.Y;
            TargetList.Check(new Target(grid.Name, new WeightedRegion([new(x[0], y[0]), new(x[^1], y[^1])], [1, 1])), surface);
            grids.Add(grid);
        }

        places.ForEach(place => TargetList.Check(place, surface));
        PreparedAnalysis.RequireDistinct(
            places.Select(place => place.Name).Concat(grids.Select(grid => grid.Name)),
            "domains",
            "Give each a 'name' of its own."
        );
        var domains = new ResolvedDomains(places, grids);
        domains.RequirePlaces(
            prepared,
            prepared.Analysis.Aggregate is not null,
            "aggregate",
            "Use 'accumulate' to grid sums or means over time."
        );
        domains.RequirePlaces(prepared, prepared.Analysis.Trend is not null, "trend", "Give the places of interest as a 'points' domain.");
        domains.RequirePlaces(
            prepared,
            prepared.Analysis.Output.Weights,
            "output.weights",
            "Give the places of interest as a 'points' domain."
        );
        return domains;
    }

    private void RequirePlaces(PreparedAnalysis prepared, bool asked, string setting, string remedy)
    {
        if (asked && Grids.Count > 0)
        {
            prepared.Context.Warn(
                Places.Count > 0
                    ? $"'{setting}' does not apply to grids, only to the other domains."
                    : throw new SettingException(setting, $"it does not apply to grids, and there is no other domain. {remedy}")
            );
        }
    }
}
