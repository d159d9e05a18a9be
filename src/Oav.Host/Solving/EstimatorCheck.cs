using Oav.Host.Settings;

namespace Oav.Host.Solving;

/// <summary>Calls <see cref="Estimator.Check"/> on every estimator, however deeply it is nested.</summary>
internal static class EstimatorCheck
{
    public static void Run(IReadOnlyList<Estimator> estimators, IReadOnlyList<Site> sites, Action<string> warn)
    {
        foreach (SettingsWalker.Setting setting in SettingsWalker.Walk(estimators, "estimators"))
        {
            if (setting.Value is Estimator estimator)
            {
                SettingException.At(setting.Path, () => PluginException.Guard(estimator, () =>
                    {
                        estimator.Check(sites, warn);
                        return true;
                    }));
            }
        }
    }
}
