using System.Net;
using Oav.Host;

namespace Oav;

/// <summary>A result as one self-contained HTML page.</summary>
public sealed class Report
{
    private Report(Result result, RunRecord record) =>
        Html = "<!DOCTYPE html>\n<meta charset=\"utf-8\">\n<title>Oav report</title>\n"
            + string.Concat(result.Warnings.Select(warning => $"<p>{WebUtility.HtmlEncode(warning)}</p>\n"))
            + $"<pre>{WebUtility.HtmlEncode(record.Json.ToString())}</pre>\n";

    /// <summary>The text of report.html.</summary>
    public string Html { get; }

    /// <summary>Adds the report to the files of a command.</summary>
    internal static void Write(Result result, RunRecord record, OutputFolder output) => output.WriteText("report.html", new Report(result, record).Html);
}
