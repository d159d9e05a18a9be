using Oav.Numerics;

namespace Oav.Plugins;

/// <summary>Conditions that make weights cancel an unknown linear trend in a covariate, such as a lapse rate with elevation.</summary>
public static class Drift
{
    private static readonly RegionCache<WeightedRegion> Nodes = new((region, surface, _) => region.Quadrature(surface, 16, 6));

    /// <summary>The conditions of <see cref="Network.Unbiased"/>, and one more for each variable and covariate.</summary>
    /// <param name="network">The sites.</param>
    /// <param name="covariates">Names among <see cref="Site.Covariates"/>, or the coordinates: <c>lon</c> and <c>lat</c>, or <c>x</c> and <c>y</c>.</param>
    /// <param name="means">The mean of a covariate over any target that does not have its own.</param>
    /// <exception cref="InputException">A site lacks a covariate. The conditions throw it for a target that lacks one.</exception>
    public static IReadOnlyList<Constraint> Constraints(
        Network network,
        IReadOnlyList<string> covariates,
        IReadOnlyDictionary<string, double>? means = null
    )
    {
        List<Constraint> constraints = [.. network.Unbiased];
        foreach (string name in covariates)
        {
            Func<Position, double>? coordinate = Coordinate(network, name);
            double[] values = [.. network.Sites.Select(site => coordinate?.Invoke(site.Position) ?? AtSite(site, name))];

            // Measured from their mean, values in the millions do not look like a second constant.
            double middle = values.Min() == values.Max() ? values[0] : values.Average();
            double Mean(Target target) =>
                coordinate is null ? AtTarget(target, name, means) : AreaMean(target.Region, network.Surface, coordinate);
            constraints.AddRange(
                network.Unbiased.Select(variable => new Constraint(
                    network.Unbiased.Count == 1 ? name : $"{name} for {variable.Name}",
                    [.. values.Select((value, site) => variable.Coefficients[site] * (value - middle))],
                    target =>
                        target.Quantity.Sum is null
                        && !network.Unbiased.Any(other => other.Name == target.Quantity.Name)
                        && network.Unbiased.Count > 1
                            ? throw new InputException(
                                $"A drift cannot be used for '{target.Quantity.Name}', which is not a reported variable. Leave out the drift or that quantity."
                            )
                            : variable.Total(target) * (Mean(target) - middle)
                ))
            );
        }

        return constraints;
    }

    private static Func<Position, double>? Coordinate(Network network, string name)
    {
        if (network.Surface == Surface.Sphere && name == "lon")
        {
            double center = RegionGeometry.Center([.. network.Sites.Select(site => site.Position)], network.Surface).X;
            return position => Math.IEEERemainder(position.X - center, 360);
        }

        return (network.Surface, name) switch
        {
            (Surface.Plane, "x") => position => position.X,
            (Surface.Plane, "y") or (Surface.Sphere, "lat") => position => position.Y,
            _ => null,
        };
    }

    private static double AreaMean(Region region, Surface surface, Func<Position, double> coordinate)
    {
        WeightedRegion nodes = region is PointRegion ? region.Quadrature(surface, 1) : Nodes.Of(region, surface);
        return nodes.Positions.Select((position, node) => nodes.Weights[node] * coordinate(position)).Sum();
    }

    private static double AtSite(Site site, string name) =>
        site.Covariates.TryGetValue(name, out double value) && double.IsFinite(value)
            ? value
            : throw new InputException(
                $"The drift needs '{name}' at every station, and '{site.Station}' has "
                    + $"{(site.Covariates.Count == 0 ? "no covariate" : "only " + string.Join(", ", site.Covariates.Keys))}. Give it in a column of the station table."
            );

    private static double AtTarget(Target target, string name, IReadOnlyDictionary<string, double>? means) =>
        (target.Covariates.TryGetValue(name, out double value) && double.IsFinite(value))
        || (means is not null && means.TryGetValue(name, out value))
            ? value
            : throw new InputException(
                $"The drift needs the mean of '{name}' over '{target.Name}', which the stations cannot tell. "
                    + $"Give it in the domain's file, as a column or property '{name}', or add \"driftMeans\": {{\"{name}\": ...}} to the estimator."
            );
}
