using Oav.Formats;
using Oav.Numerics;

namespace Oav.Host;

/// <summary>The places where a design may put new stations.</summary>
internal static class CandidateSites
{
    /// <summary>Those in a table of positions, which may also give names, error variances and covariates.</summary>
    public static Site[] Read(InputFile file, PreparedAnalysis prepared)
    {
        Table table = Table.Read(file.Path, prepared.Context.Warn);
        Surface surface = prepared.Observations.Surface;
        if (table.Positions() is not var (given, positions) || given != surface || positions.Length == 0)
        {
            throw new InputException($"{file} needs a row for each candidate, with the columns {(surface == Surface.Sphere ? "lon and lat" : "x and y")}, as the stations have.");
        }

        int name = table.Find("station") >= 0 ? table.Find("station") : table.Find("name"), error = table.Find("error_variance");
        Dictionary<string, double[]> covariates = table.Covariates(name, error);
        HashSet<string> seen = [];
        return [.. positions.Select((position, row) =>
        {
            double variance = error < 0 ? double.NaN : table.Number(row, error);
            var site = new Site(name >= 0 && table.Text(row, name).Length > 0 ? table.Text(row, name) : FormattableString.Invariant($"candidate-{row + 1}"), position)
            {
                Variable = prepared.Observations.Variables[0],
                ErrorVariance = double.IsNaN(variance) ? null : variance,
                Covariates = covariates.Where(column => !double.IsNaN(column.Value[row])).ToDictionary(column => column.Key, column => column.Value[row]),
            };
            return !surface.Holds(position) ? throw table.Fault(row, Math.Max(name, 0), $"is at {position}, which is missing or off the surface. Correct it, or remove the row.")
                : variance < 0 ? throw table.Fault(row, error, "is below zero. Give a variance of zero or more, or leave the cell empty.")
                : !seen.Add(site.Station) ? throw table.Fault(row, name, "is listed twice. Keep one row for each candidate.")
                : site;
        })];
    }

    /// <summary>About so many, spread evenly over the areas. A point stands for itself.</summary>
    public static Site[] Spread(IReadOnlyList<Target> places, int count, PreparedAnalysis prepared)
    {
        Surface surface = prepared.Observations.Surface;
        double area = places.Sum(place => place.Region.Area(surface));
        IEnumerable<Position> Within(Region region)
        {
            if (region.Area(surface) is not (> 0 and double own))
            {
                return region.Quadrature(surface, 1).Positions;
            }

            // The centroid of a cell that the outline cuts may lie outside it.
            return region.Quadrature(surface, Math.Max(4, (int)Math.Round(count * own / area))).Positions.Where(position => region.Contains(surface, position));
        }

        return [.. places.SelectMany(place => Within(place.Region)).Distinct()
            .Select((position, i) => new Site(FormattableString.Invariant($"new-{i + 1}"), position) { Variable = prepared.Observations.Variables[0] })];
    }
}
