using Newtonsoft.Json.Linq;
using Oav.Formats;
using Oav.Host;

namespace Oav;

/// <summary>The answer to a <see cref="NetworkDesign"/>. Its errors are RMS over the domains, for optimal weights.</summary>
public sealed class DesignResult : Result
{
    internal DesignResult(NetworkDesign design, PreparedAnalysis prepared, SettledStatistics settled, TargetList targets)
        : base(prepared.Context)
    {
        (Design, Prepared, Settled, Targets) = (design, prepared, settled, targets);
    }

    /// <summary>The question.</summary>
    public NetworkDesign Design { get; }

    /// <summary>What the steps do.</summary>
    public DesignAction Action { get; internal init; }

    /// <summary>The stations that counted as the existing network.</summary>
    public IReadOnlyList<Site> Existing { get; internal init; } = [];

    /// <summary>The error of the existing network; NaN if it gives no estimate.</summary>
    public double ErrorBefore { get; internal init; }

    /// <summary>The error of the designed network.</summary>
    public double ErrorAfter { get; internal init; }

    /// <summary>The stations to add or choose, the most useful first, or those to close, the cheapest first.</summary>
    public IReadOnlyList<DesignStep> Steps { get; internal init; } = [];

    /// <summary>Every station of the designed network, the most valuable first.</summary>
    public IReadOnlyList<StationWorth> Stations { get; internal init; } = [];

    /// <summary>The errors in each domain.</summary>
    public IReadOnlyList<DesignError> Domains { get; internal init; } = [];

    /// <summary>The places that were open to new stations.</summary>
    internal IReadOnlyList<Site> Candidates { get; init; } = [];

    /// <summary>Which stations counted as the existing network, as words that follow "the stations".</summary>
    internal string ExistingRule { get; init; } = "";

    internal PreparedAnalysis Prepared { get; }

    internal SettledStatistics Settled { get; }

    internal TargetList Targets { get; }

    internal override object Settings => Design;

    internal override IEnumerable<object> FurtherSettings => Settled.Plugins;

    private IEnumerable<IResultPart> Parts => new object?[] { Prepared.Screening, Settled }.OfType<IResultPart>();

    internal override void Write(OutputFolder output)
    {
        (string x, string y) = Prepared.Observations.Surface.CoordinateNames();
        string[] place = ["station", x, y];
        static CsvWriter Place(CsvWriter writer, Site site) => writer.Text(site.Station).Number(site.Position.X).Number(site.Position.Y);
        using (var writer = new CsvWriter(output.Create("design.csv")))
        {
            writer.Row(["step", "action", .. place, "stations", "error", "change"]);
            foreach ((int index, DesignStep step) in Steps.Index())
            {
                Place(writer.Integer(index + 1).Text(Action.ToString().ToLowerInvariant()), step.Site)
                    .Integer(step.Stations)
                    .Number(step.Error)
                    .Number(step.Change)
                    .EndRow();
            }
        }

        using (var writer = new CsvWriter(output.Create("worth.csv")))
        {
            writer.Row([.. place, "status", "error_without", "worth"]);
            foreach (StationWorth station in Stations)
            {
                Place(writer, station.Site)
                    .Text(station.IsNew ? "new" : "existing")
                    .Number(station.ErrorWithout)
                    .Number(station.Worth)
                    .EndRow();
            }
        }

        using (var writer = new CsvWriter(output.Create("design-errors.csv")))
        {
            bool several = Targets.Quantities.Count > 1;
            writer.Row(several ? ["domain", "quantity", "before", "after"] : ["domain", "before", "after"]);
            foreach (DesignError domain in Domains)
            {
                writer.Text(domain.Domain);
                (several ? writer.Text(domain.Quantity) : writer).Number(domain.Before).Number(domain.After).EndRow();
            }
        }

        foreach (IResultPart part in Parts)
        {
            part.Write(output);
        }
    }

    internal override void Describe(RunRecord record)
    {
        record.Add("existing", new JArray(Existing.Select(site => site.Station)));
        foreach (IResultPart part in Parts)
        {
            part.Describe(record);
        }
    }
}
