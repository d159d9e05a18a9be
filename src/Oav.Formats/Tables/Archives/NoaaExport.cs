namespace Oav.Formats;

/// <summary>What NOAA's CSV exports say outside the numbers: quality flags, tenths, and the codes of the Global Summary of the Day.</summary>
internal static class NoaaExport
{
    /// <summary>The files that keep GHCN's tenths pad each value to five places, as in <c>"  124"</c>; those in whole units do not.</summary>
    public static bool HasPaddedIntegers(List<byte[]> head) => head is [var header, ..] && header.AsSpan().StartsWith("\"STATION\""u8) && head.Exists(line =>
    {
        for (int i = 0; i + 7 < line.Length; i++)
        {
            if (line.AsSpan(i, 8) is [(byte)',', (byte)'"', (byte)' ', _, _, _, >= (byte)'0' and <= (byte)'9', (byte)'"'] cell && !cell.Contains((byte)'.'))
            {
                return true;
            }
        }

        return false;
    });

    /// <summary>The values of a column, with the export's rules applied; null if the table is no such export.</summary>
    public static ValueColumn? Values(Table table, int column)
    {
        string element = table.Columns[column];
        if (!table.Columns.Contains("STATION") || !table.Columns.Contains("DATE"))
        {
            return null;
        }

        if (table.Columns.Contains("FRSHTT") && table.Context.Format.Missing is null)
        {
            double gap = element == "PRCP" ? 99.99 : element is "VISIB" or "WDSP" or "MXSPD" or "GUST" or "SNDP" ? 999.9 : 9999.9;
            var numbers = new NumberReader(table, [column]) { TakesCodesAsReal = true };
            return new ValueColumn(column, "", row => Unless(table, numbers.Read(row, column), value => value == gap, "value(s) with NOAA's code for a gap are taken as missing."));
        }

        (int divisor, string unit) = GhcnElements.Of(element);
        bool whole = Enumerable.Range(0, table.RowCount).All(row => !table.Cell(row, column).ContainsAny((byte)'.', (byte)','));
        if (!whole || !table.Context.HasPaddedIntegers)
        {
            (divisor, unit) = (1, "");
            if (whole && (GhcnElements.Of(element).Divisor > 1 || element is "TPCP" or "EMXP" or "MMXT" or "MMNT" or "MNTM" or "DPNT" or "DPNP" or "TSNW"))
            {
                table.Context.Note($"{element} is taken as written. The export does not state its unit, and NOAA's whole numbers may be tenths or hundredths.");
            }
        }
        else if (divisor > 1)
        {
            table.Context.Note($"{element} is in GHCN's tenths, and is converted to {unit}.");
        }

        Func<int, bool> failed = QualityFlags(table, column);
        return new ValueColumn(column, unit, row =>
            Unless(table, table.Number(row, column) / divisor, _ => failed(row), "value(s) that failed NOAA's quality checks are left out."));
    }

    /// <summary>Daily attributes are measurement, quality, source and perhaps time. Monthly ones have the days missing first.</summary>
    private static Func<int, bool> QualityFlags(Table table, int column)
    {
        int attributes = table.Header.FindWritten(table.Columns[column] + "_ATTRIBUTES"), date = table.Header.FindWritten("DATE");
        if (attributes >= 0)
        {
            return row => table.Text(row, attributes).Split(',') is var flags
                && (table.Cell(row, Math.Max(date, 0)).Length >= 8 ? flags is [_, not ("" or " "), _, ..] : flags is [_, _, not ("" or " "), _]);
        }

        // Older exports follow each element with columns that are all named alike.
        int flag = column + 2 < table.Columns.Count && table.Columns[column + 1] == "Measurement Flag" && table.Columns[column + 2] == "Quality Flag" ? column + 2 : -1;
        return row => flag >= 0 && !table.Cell(row, flag).IsEmpty;
    }

    private static double Unless(Table table, double value, Func<double, bool> bad, string note)
    {
        if (double.IsNaN(value) || !bad(value))
        {
            return value;
        }

        table.Context.Note(note, 1);
        return double.NaN;
    }
}
