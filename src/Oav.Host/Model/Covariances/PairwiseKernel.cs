using Oav.Numerics;

namespace Oav.Host.Model;

/// <summary>A correlation that is called for each pair of places.</summary>
internal sealed class PairwiseKernel(PairwiseCorrelation model, Surface surface) : FieldKernel
{
    public override double ShortestScale { get; } =
        model.ShortestScale > 0 ? model.ShortestScale : throw new PluginException(model, "has a ShortestScale that is not positive.");

    public override bool IsRough => true;

    public override Probe Place(Position position, Loading loading) =>
        loading is { East: 0, North: 0 }
            ? new Probe(position, default, loading.Value, default)
            : throw new InputException(
                $"'{PluginEntry.NameOf(model)}' is not a function of distance, so its slopes cannot be had. Use an isotropic model there."
            );

    public override double Between(in Probe first, in Probe second)
    {
        try
        {
            double correlation = model.Evaluate(surface, first.Position, second.Position);
            return Math.Abs(correlation) <= 1 + 1e-9
                ? first.Value * second.Value * correlation
                : throw new PluginException(
                    model,
                    FormattableString.Invariant(
                        $"returned {correlation} between {first.Position} and {second.Position}; a correlation lies within ±1."
                    )
                );
        }
        catch (Exception exception) when (PluginException.IsFault(exception))
        {
            throw PluginException.Thrown(model, exception);
        }
    }
}
