using Newtonsoft.Json.Linq;
using Oav.Formats;
using Oav.Host.Settings;
using Oav.Host.Workflows;

namespace Oav.Host.Output;

/// <summary>suspects.csv, and quality control's part of run.json.</summary>
internal static class SuspectTable
{
    public static void Write(QualityControlResult control, Surface surface, OutputFolder output)
    {
        if (control.Mode == QualityControlMode.Off)
        {
            return;
        }

        using var writer = new CsvWriter(output.Create("suspects.csv"));
        (string x, string y) = surface.CoordinateNames();
        writer.Row(["station", "time", "variable", x, y, "value", "expected", "score", "dropped"]);
        foreach (Suspect suspect in control.Suspects)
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
                .Text(control.Mode == QualityControlMode.Drop ? "true" : "false")
                .EndRow();
        }
    }

    public static void Describe(QualityControlResult control, RunRecord record)
    {
        if (control.Mode != QualityControlMode.Off)
        {
            record.Add(
                "qualityControl",
                new JObject
                {
                    ["mode"] = Parameter.CamelCase(control.Mode.ToString()),
                    ["reports"] = control.Reports,
                    ["checked"] = control.Checked,
                    ["suspects"] = control.Suspects.Count,
                }
            );
        }
    }
}
