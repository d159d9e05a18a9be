using Newtonsoft.Json.Linq;
using Oav.Formats;

namespace Oav.Host;

/// <summary>The outcome of quality control.</summary>
internal sealed class Screening(ObservationSet observations) : IResultPart
{
    /// <summary>The reports that enter the estimates.</summary>
    public ObservationSet Used { get; private init; } = observations;

    /// <summary>The reports that the background and the statistics are drawn from, without gross errors. The sites are the same.</summary>
    public ObservationSet Trusted { get; private init; } = observations;

    public QualityControlMode Mode { get; private init; }

    /// <summary>In order of time and then of site.</summary>
    public IReadOnlyList<Suspect> Suspects { get; private init; } = [];

    /// <summary>How many reports had enough neighbours to be checked.</summary>
    public long Checked { get; private init; }

    /// <summary>How many were read.</summary>
    public long Reports { get; private init; }

    public static Screening Of(Analysis analysis, ObservationSet observations, RunContext context)
    {
        QualityControlMode mode = analysis.QualityControl?.Mode
            ?? (
                SettledStatistics.LeavesOpen(analysis.Statistics, observations) ? QualityControlMode.Distrust
                : analysis.QualityControl is null && !WildValues.AreIn(observations) ? QualityControlMode.Off
                : QualityControlMode.Report
            );
        return mode == QualityControlMode.Off
            ? new Screening(observations)
            : Screen(observations, analysis.QualityControl ?? new(), mode, context);
    }

    public void Write(OutputFolder output)
    {
        if (Mode == QualityControlMode.Off)
        {
            return;
        }

        using var writer = new CsvWriter(output.Create("suspects.csv"));
        (string x, string y) = Used.Surface.CoordinateNames();
        writer.Row(["station", "time", "variable", x, y, "value", "expected", "score", "dropped"]);
        foreach (Suspect suspect in Suspects)
        {
            writer
                .Text(suspect.Site.Station)
                .Text(suspect.Time.ToString())
                .Text(suspect.Site.Variable)
                .Number(suspect.Site.Position.X)
                .Number(suspect.Site.Position.Y)
                .Number(suspect.Value)
                .Number(suspect.Expected)
                .Number(suspect.Score)
                .Text(Mode == QualityControlMode.Drop ? "true" : "false")
                .EndRow();
        }
    }

    public void Describe(RunRecord record)
    {
        if (Mode != QualityControlMode.Off)
        {
            record.Add(
                "qualityControl",
                new JObject
                {
                    ["mode"] = Parameter.CamelCase(Mode.ToString()),
                    ["reports"] = Reports,
                    ["checked"] = Checked,
                    ["suspects"] = Suspects.Count,
                }
            );
        }
    }

    private static Screening Screen(ObservationSet observations, QualityControlOptions options, QualityControlMode mode, RunContext context)
    {
        Dictionary<(int Time, int Site), Suspect> found = [];
        long done = observations.Variables.Sum(variable => new NeighborCheck(observations, variable, options, context).Run(found));
        ObservationSet clean =
            found.Count == 0 || mode == QualityControlMode.Report
                ? observations
                : observations.With(
                    observations.Snapshots.Select((snapshot, time) => Without(snapshot, site => found.ContainsKey((time, site))))
                );
        var screening = new Screening(observations)
        {
            Mode = mode,
            Trusted = clean,
            Used = mode == QualityControlMode.Drop ? clean : observations,
            Suspects = [.. found.OrderBy(entry => entry.Key).Select(entry => entry.Value)],
            Checked = done,
            Reports = observations.Snapshots.Sum(snapshot => (long)snapshot.Sites.Length),
        };
        if (screening.Suspects.MaxBy(suspect => Math.Abs(suspect.Score)) is { } worst)
        {
            context.Warn(screening.Warning(worst));
        }
        else if (done == 0 && mode == QualityControlMode.Drop)
        {
            context.Warn("Quality control could check no report, since it needs four stations that report together.");
        }

        return screening;
    }

    private static Snapshot Without(Snapshot snapshot, Func<int, bool> isSuspect)
    {
        int[] kept = [.. Enumerable.Range(0, snapshot.Sites.Length).Where(i => !isSuspect(snapshot.Sites.Span[i]))];
        ReadOnlyMemory<T> Keep<T>(ReadOnlyMemory<T> values) => Array.ConvertAll(kept, i => values.Span[i]);
        return kept.Length == snapshot.Sites.Length
            ? snapshot
            : new Snapshot(snapshot.Time, Keep(snapshot.Sites), Keep(snapshot.Values))
            {
                Columns = snapshot.Columns.ToDictionary(column => column.Key, column => Keep(column.Value)),
            };
    }

    private string Warning(Suspect worst)
    {
        const string Remedy = "To leave them out, add --drop-suspects, or \"qualityControl\": \"drop\" in an analysis file.";
        string when = worst.Time == default ? "" : $" in {worst.Time}",
            fate = Mode switch
            {
                QualityControlMode.Drop => "They are left out.",
                QualityControlMode.Distrust =>
                    $"They are kept out of the climatology and the fit but enter the estimates, whose errors do not allow for them. {Remedy}",
                _ => $"They are used like any other report. {Remedy}",
            };
        return FormattableString.Invariant(
                $"{Suspects.Count:N0} of {Reports:N0} reports disagree with their neighbours, and are listed in suspects.csv. "
            )
            + FormattableString.Invariant(
                $"The worst is {worst.Value:G6} at '{worst.Site.Station}'{when}, where about {worst.Expected:G4} was expected. {fate}"
            );
    }
}
