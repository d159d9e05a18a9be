using System.Reflection;

namespace Oav.Host;

/// <summary>Builds models from the installed plugins that offer themselves as candidates.</summary>
internal sealed class CandidateModels(PluginCatalog catalog)
{
    private readonly PluginEntry[] _entries = [.. catalog.Entries.Where(entry => entry.Type.GetCustomAttribute<PluginAttribute>() is { IsCandidate: true })];

    /// <summary>The functions of distance, with all their numbers open.</summary>
    public IsotropicCorrelation[] Shapes() => [.. _entries.Where(entry => entry.Type.IsAssignableTo(typeof(IsotropicCorrelation))).Select(entry => Opened((IsotropicCorrelation)entry.Create()))];

    /// <summary>A sum of some parts; null if no plugin can make one.</summary>
    public Correlation? Sum(params MixturePart[] parts)
    {
        foreach (PluginEntry entry in _entries.Where(entry => entry.Type.IsAssignableTo(typeof(MixtureCorrelation))))
        {
            if (Array.Find(Parameter.Of(entry.Type), parameter => Parameter.ListElement(parameter.Type) == typeof(MixturePart)) is { } list)
            {
                return SettingsRewriter.With(Opened((Correlation)entry.Create()), (list.Property.Name, parts));
            }
        }

        return null;
    }

    private static T Opened<T>(T model)
        where T : Correlation =>
        SettingsRewriter.With(model, Parameter.Of(model.GetType()).Where(parameter => parameter.IsFitted).Select(parameter => (parameter.Property.Name, (object?)ParameterAttribute.Unknown)));
}
