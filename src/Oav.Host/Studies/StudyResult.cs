using Oav.Formats;
using Oav.Host;

namespace Oav;

/// <summary>The tables of a study.</summary>
public sealed class StudyResult : Result
{
    private readonly IReadOnlyList<Analysis> _analyses;

    internal StudyResult(
        Study study,
        string summary,
        IReadOnlyDictionary<string, StudyTable> tables,
        IReadOnlyList<StudyFigure> figures,
        IReadOnlyList<Analysis> analyses,
        RunContext context
    )
        : base(context)
    {
        (Study, Summary, Tables, Figures, _analyses) = (study, summary, tables, figures, analyses);
    }

    /// <summary>The study that was run.</summary>
    public Study Study { get; }

    /// <summary>The outcome in a sentence or two; may be empty.</summary>
    public string Summary { get; }

    /// <summary>The main table: table.csv.</summary>
    public StudyTable Table => Tables[StudyRunner.MainTable];

    /// <summary>Every table, by the name of its file without .csv. The main one comes first.</summary>
    public IReadOnlyDictionary<string, StudyTable> Tables { get; }

    internal string Title => Study.Title ?? $"Study: {PluginEntry.NameOf(Study)}";

    /// <summary>The charts, as numbers that are ready to draw: one figure for each panel.</summary>
    internal IReadOnlyList<StudyFigure> Figures { get; }

    internal override object Settings => Study;

    internal override IEnumerable<object> FurtherSettings => _analyses;

    internal override void Write(OutputFolder output)
    {
        foreach ((string name, StudyTable table) in Tables)
        {
            using var writer = new CsvWriter(output.Create($"{name}.csv"));
            writer.Row(table.Columns.Select(column => column.Name));
            foreach (IReadOnlyList<StudyCell> row in table.Rows)
            {
                foreach (StudyCell cell in row)
                {
                    _ = cell.Text is null ? writer.Number(cell.Number) : writer.Text(cell.Text);
                }

                writer.EndRow();
            }
        }
    }

    internal override void Describe(RunRecord record)
    {
        if (_analyses.Count > 0)
        {
            record.Add("analysesRun", _analyses.Count);
            record.Add("firstAnalysis", _analyses[0]);
        }
    }
}
