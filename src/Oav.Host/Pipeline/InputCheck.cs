using Oav.Formats;

namespace Oav.Host;

/// <summary>What an analysis would work on, found by reading all its inputs and computing nothing.</summary>
/// <param name="Prepared">The observations, with their background subtracted.</param>
/// <param name="Domains">The places and grids.</param>
internal sealed record InputCheck(PreparedAnalysis Prepared, ResolvedDomains Domains)
{
    /// <summary>Whether the run will fit some of the statistics.</summary>
    public bool NeedsFitting => SettledStatistics.LeavesOpen(Prepared.Analysis.Statistics, Prepared.Observations);

    /// <exception cref="InputException">The settings or the files are at fault.</exception>
    public static InputCheck Of(Analysis analysis, RunContext context) =>
        analysis.Locate(() =>
        {
            var prepared = PreparedAnalysis.Of(analysis with { QualityControl = new() { Mode = QualityControlMode.Off } }, context);

            // Fitting and cross-validation need no domain.
            var check = new InputCheck(prepared, analysis.Domains.Count == 0 ? new([], []) : ResolvedDomains.Of(prepared));
            if (!check.NeedsFitting)
            {
                CovarianceModel model = new ModelSchedule(prepared, SettledStatistics.Of(prepared))
                    .At(prepared.Deviations.Snapshots[0].Time)
                    .Assumed;
                SettingException.At("quantities", () => prepared.Quantities.Select(model.PartsOf).ToList());
            }

            return check;
        });

    /// <summary>Requires every file that some settings name to be there.</summary>
    public static int RequireFiles(object settings)
    {
        List<SettingsWalker.Setting> files = SettingsWalker.Walk(settings).FindAll(setting => setting.Value is InputFile);
        return files.Find(setting => InputFiles.Behind(((InputFile)setting.Value).Path).Count == 0) is { } missing
            ? throw new SettingException(missing.Path, $"there is no file {missing.Value}. Paths are relative to this file.")
            : files.Count;
    }
}
