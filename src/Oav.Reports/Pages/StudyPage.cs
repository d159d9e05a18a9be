using Oav.Host;

namespace Oav.Reports;

/// <summary>The report of <c>study</c>.</summary>
internal static class StudyPage
{
    private const int MostFigures = 60, MostRows = 200, MostColumns = 30;

    public static Opening Write(Page page, StudyResult result)
    {
        IReadOnlyList<StudyFigure> figures = result.Figures;
        if (figures.Count > 0)
        {
            page.Heading(figures.Count > 1 ? "Figures" : "Figure");
        }

        for (int i = 0; i < Math.Min(MostFigures, figures.Count); i++)
        {
            StudyFigure figure = figures[i];
            if (StudyFigures.Draw(figure, [.. figures.Where(other => other.Title == figure.Title && other.Value == figure.Value && other.Y == figure.Y)]) is { } drawing)
            {
                page.Add(figure.Title + " " + figure.Panel, drawing, StudyFigures.Caption(figure));
            }
            else
            {
                page.Paragraph(Words.Join(": ", figure.Title, figure.Panel) + " has no number to draw.");
            }
        }

        page.Note(figures.Count > MostFigures ? "These are the first " + Numbers.Count(MostFigures) + " of " + Numbers.Count(figures.Count, "panel") + ". Use “where” in a chart to pick others." : "");
        page.Heading(result.Tables.Count > 1 ? "Tables" : "Table");
        foreach (string name in result.Tables.Keys)
        {
            WriteTable(page, name + ".csv", result.Tables[name]);
        }

        return new Opening("study", result.Title, result.Summary.Length > 0 ? result.Summary : "The study gives " + Numbers.Count(result.Table.Rows.Count, "row") + ", which are in table.csv.");
    }

    private static void WriteTable(Page page, string file, StudyTable source)
    {
        string[] header = [.. source.Columns.Take(MostColumns).Select(column => Words.Axis(column.Label ?? column.Name, column.Unit))];
        int words = 0;
        while (words < header.Length && source.Rows.Count > 0 && source.Rows[0][words].Text is not null)
        {
            words++;
        }

        var table = new Table(header) { WordColumns = words };
        foreach (IReadOnlyList<StudyCell> row in source.Rows.Take(MostRows))
        {
            var cells = new string[header.Length];
            for (int column = 0; column < cells.Length; column++)
            {
                cells[column] = row[column].Text is { } text ? (text.Length > 80 ? text[..80] + "…" : text) : Numbers.Significant(row[column].Number, 4);
            }

            table.Add(cells);
        }

        string summary = file + ": " + (table.Count < source.Rows.Count ? "the first " + Numbers.Count(table.Count) + " of " : "") + Numbers.Count(source.Rows.Count, "row")
            + (header.Length < source.Columns.Count ? ", and the first " + Numbers.Count(header.Length, "column") : "");
        page.Folded(summary, () => page.Add(table), isOpen: table.Count <= Page.LongestOpenTable);
    }
}
