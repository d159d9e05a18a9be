using Oav.Host.Model;
using Oav.Host.Settings;

namespace Oav.Host.Workflows;

/// <summary>Checks that the results of a run can be told apart, and that what is asked for applies to its domains.</summary>
internal static class RunDomains
{
    public static ResolvedDomains Of(AnalysisInputs inputs)
    {
        ResolvedDomains domains = inputs.Domains.RequireSome();
        RequireDistinctFiles(domains);
        SettingException.RequireDistinct(
            domains.Places.Select(place => place.Name).Concat(domains.Grids.Select(grid => grid.Name)),
            "domains",
            "Give each a 'name' of its own."
        );

        void RequirePlaces(bool asked, string setting, string remedy)
        {
            if (!asked || domains.Grids.Count == 0)
            {
                return;
            }

            if (domains.Places.Count == 0)
            {
                throw new SettingException(setting, $"it does not apply to grids, and there is no other domain. {remedy}");
            }

            inputs.Context.Warn($"'{setting}' does not apply to grids, only to the other domains.");
        }

        const string UsePoints = "Give the places of interest as a 'points' domain.";
        RequirePlaces(inputs.Analysis.Aggregate is not null, "aggregate", "Use 'accumulate' to grid sums or means over time.");
        RequirePlaces(inputs.Analysis.Trend is not null, "trend", UsePoints);
        RequirePlaces(inputs.Analysis.Output.Weights, "output.weights", UsePoints);
        return domains;
    }

    private static void RequireDistinctFiles(ResolvedDomains domains)
    {
        HashSet<string> files = new(StringComparer.OrdinalIgnoreCase);
        foreach ((int index, IReadOnlyList<Target> domain) in domains.All.Index())
        {
            if (domain is not TargetGrid grid)
            {
                continue;
            }

            string file = SettingException.At($"domains[{index}]", () => GridFile.NameOf(grid));
            if (!files.Add(file))
            {
                throw new SettingException(
                    $"domains[{index}]",
                    $"two grids would be written to {file}. Give each a 'name' that differs by more than case."
                );
            }
        }
    }
}
