using System.Collections;
using Oav.Numerics;

namespace Oav.Host;

/// <summary>Every quantity in every one of some places, place by place. Targets are made on demand, since a grid has millions.</summary>
internal sealed class TargetList(IReadOnlyList<Target> places, IReadOnlyList<Quantity> quantities) : IReadOnlyList<Target>
{
    public IReadOnlyList<Target> Places => places;

    public IReadOnlyList<Quantity> Quantities => quantities;

    public int Count { get; } = checked(places.Count * quantities.Count);

    public Target this[int index]
    {
        get
        {
            (int place, int quantity) = Math.DivRem(index, quantities.Count);
            Target target = places[place];
            return ReferenceEquals(target.Quantity, quantities[quantity]) ? target : target with { Quantity = quantities[quantity] };
        }
    }

    /// <summary>The places of each domain of an analysis. It warns of those that lie far from the stations.</summary>
    public static List<IReadOnlyList<Target>> Resolve(PreparedAnalysis prepared)
    {
        if (prepared.Analysis.Domains.Count == 0)
        {
            throw new SettingException(
                "domains",
                "there is none. Say where to estimate, as in \"domains\": [{\"type\": \"polygons\", \"file\": \"basin.geojson\"}]."
            );
        }

        List<IReadOnlyList<Target>> domains =
        [
            .. prepared.Analysis.Domains.Select(
                (domain, index) =>
                    SettingException.At($"domains[{index}]", () =>
                        PluginException.Guard(domain, () => domain.Resolve(prepared.PluginContext)) is { Count: > 0 } places
                            ? places
                            : throw new InputException("it holds no place. Check its file and settings.")
                    )
            ),
        ];
        if (!prepared.Context.HasGeneratedStations)
        {
            Remoteness.Warn(domains, prepared.Observations, prepared.Context.Warn);
        }

        return domains;
    }

    /// <summary>Refuses a place that is off the surface or has no area.</summary>
    public static void Check(Target place, Surface surface)
    {
        IEnumerable<IReadOnlyList<Position>> outlines = place.Region switch
        {
            PolygonRegion polygon => polygon.Rings,
            WeightedRegion points => [points.Positions],
            _ =>
            [
                [place.Region.Center(surface)],
            ],
        };
        Bounds bounds = Bounds.Of(outlines);
        if (
            place.Region is PolygonRegion
            && !(place.Region.Area(surface) > 0)
            && surface.Holds(new(bounds.West, bounds.South))
            && surface.Holds(new(bounds.East, bounds.North))
        )
        {
            throw new SettingException("domains", $"'{place.Name}' has no area. Give it an outline that encloses some.");
        }

        foreach (Position corner in new Position[] { new(bounds.West, bounds.South), new(bounds.East, bounds.North) })
        {
            if (!surface.Holds(corner))
            {
                throw new SettingException(
                    "domains",
                    $"'{place.Name}' reaches {corner}, which is not on the {(surface == Surface.Sphere ? "sphere" : "plane")}. "
                        + "Give it in the stations' coordinates, with longitude before latitude."
                );
            }
        }

        if (surface == Surface.Sphere && place.Region.Area(surface) > PolygonRegion.Globe.Area(surface) * (1 + 1e-9))
        {
            throw new SettingException("domains", $"'{place.Name}' covers more than the whole globe. Keep its longitudes within one turn.");
        }
    }

    public IEnumerator<Target> GetEnumerator() => Enumerable.Range(0, Count).Select(index => this[index]).GetEnumerator();

    IEnumerator IEnumerable.GetEnumerator() => GetEnumerator();
}
