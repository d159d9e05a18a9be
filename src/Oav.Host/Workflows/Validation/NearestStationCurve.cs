using System.Numerics.Tensors;
using Oav.Host.Model;
using Oav.Host.Solving;
using Oav.Numerics;

namespace Oav.Host.Workflows;

/// <summary>The miss of optimal weights against the number of nearest stations (Wang et al. 1996, Tables 2 and 3).</summary>
/// <remarks>
/// With the sites in order of distance, the Cholesky factor for the nearest k is the head of the factor for them all, so one
/// factorisation gives every k. An unknown mean is cancelled by taking each report less the nearest of its variable.
/// </remarks>
internal sealed class NearestStationCurve(ObservationSet deviations, IEnumerable<int> counts, Workers workers)
{
    private readonly int[] _counts = [.. counts.Distinct().Order()];
    private readonly MissTally[]?[] _tallies = new MissTally[]?[deviations.Sites.Count];

    public IEnumerable<ValidationScore> Scores =>
        _counts.SelectMany(
            (count, index) =>
                MissTally
                    .Scores(deviations.Sites, _tallies.Select(tallies => tallies?[index] ?? default))
                    .Select(score => score with { Nearest = count })
        );

    public void Add(Trial trial, HostNetwork network) =>
        workers.For(_counts.Length == 0 ? 0 : trial.Stations.Length, station =>
            Add(trial, network, trial.Stations[station])
        );

    /// <summary>Factorises the first columns of a matrix in place, and returns how many it could before a report repeated the others.</summary>
    private static int Factorise(double[][] rows, int columns)
    {
        for (int row = 0; row < rows.Length; row++)
        {
            for (int column = 0; column < Math.Min(row + 1, columns); column++)
            {
                double rest = rows[row][column] - Dot(rows[row], rows[column], column);
                if (column == row && !(rest > 1e-10 * rows[row][row]))
                {
                    columns = row;
                    break;
                }

                rows[row][column] = column == row ? Math.Sqrt(rest) : rest / rows[column][column];
            }
        }

        return columns;
    }

    private static double Dot(double[] first, double[] second, int length) =>
        TensorPrimitives.Dot<double>(first.AsSpan(0, length), second.AsSpan(0, length));

    private void Add(Trial trial, HostNetwork network, int[] own)
    {
        Site station = trial.SiteAt(own[0]);
        IEnumerable<int> near = network
            .Nearest(station.Position, (_counts[^1] + 1) * deviations.Variables.Count)
            .Where(site => !own.Contains(site));

        // Each term is a report, less that of its reference if it has one. Rank is the number of stations that it needs.
        List<int> sites = [];
        List<(int Place, int Reference, int Rank)> terms = [];
        Dictionary<string, (int Place, int Rank)> references = [];
        int stations = 0;
        foreach (
            IGrouping<string, int> neighbor in trial.ByDistance(near, own[0]).GroupBy(site => trial.SiteAt(site).Station).Take(_counts[^1])
        )
        {
            stations++;
            foreach (int site in neighbor)
            {
                string variable = trial.SiteAt(site).Variable;
                if (network.MeanIsKnown || !references.TryAdd(variable, (sites.Count, stations)))
                {
                    terms.Add((sites.Count, network.MeanIsKnown ? -1 : references[variable].Place, stations));
                }

                sites.Add(site);
            }
        }

        int predictors = terms.Count;
        foreach (int site in own.Where(site => network.MeanIsKnown || references.ContainsKey(trial.SiteAt(site).Variable)))
        {
            (int place, int rank) = network.MeanIsKnown ? (-1, 0) : references[trial.SiteAt(site).Variable];
            terms.Add((sites.Count, place, rank));
            sites.Add(site);
        }

        if (terms.Count > predictors)
        {
            Tally(trial, [.. sites], [.. terms], predictors, stations);
        }
    }

    private void Tally(Trial trial, int[] sites, (int Place, int Reference, int Rank)[] terms, int predictors, int stations)
    {
        int[] members = Array.ConvertAll(sites, site => trial.Members[site]);
        using Panels covariances = trial.Models.Assumed.Between(members, members);
        double At(int row, int column) => row < 0 || column < 0 ? 0 : covariances[row, column];
        var rows = new double[terms.Length][];
        for (int row = 0; row < rows.Length; row++)
        {
            rows[row] = new double[row + 1];
            for (int column = 0; column <= row; column++)
            {
                ((int a, int b, _), (int c, int d, _)) = (terms[row], terms[column]);
                rows[row][column] = At(a, c) - At(a, d) - At(b, c) + At(b, d);
            }
        }

        int usable = Factorise(rows, predictors),
            most = usable < predictors ? terms[usable].Rank - 1 : stations;
        var whitened = new double[usable];
        foreach (Snapshot time in trial.Times)
        {
            double Value(int term) =>
                time.Values.Span[sites[terms[term].Place]]
                - (terms[term].Reference < 0 ? 0 : time.Values.Span[sites[terms[term].Reference]]);
            for (int term = 0; term < usable; term++)
            {
                whitened[term] = (Value(term) - Dot(rows[term], whitened, term)) / rows[term][term];
            }

            for (int target = predictors; target < terms.Length; target++)
            {
                (int place, _, int rank) = terms[target];
                MissTally[] tallies = _tallies[members[place]] ??= new MissTally[_counts.Length];
                (double miss, double stated, int term) = (-Value(target), rows[target][target], 0);
                for (int count = 0; count < _counts.Length && _counts[count] <= most; count++)
                {
                    for (; term < usable && terms[term].Rank <= _counts[count]; term++)
                    {
                        (miss, stated) = (miss + rows[target][term] * whitened[term], stated - rows[target][term] * rows[target][term]);
                    }

                    tallies[count] += _counts[count] >= rank ? MissTally.Of(miss, stated, At(place, place)) : default;
                }
            }
        }
    }
}
