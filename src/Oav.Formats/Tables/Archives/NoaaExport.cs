namespace Oav.Formats;

/// <summary>What NOAA's CSV exports say outside the numbers: quality flags, tenths, and the codes of the Global Summary of the Day.</summary>
internal static class NoaaExport
{
    /// <summary>The files that keep GHCN's tenths pad each value to five places, as in <c>"  124"</c>; those in whole units do not.</summary>
    public static bool HasPaddedIntegers(List<byte[]> head) =>
        head is [var header, ..]
        && header.AsSpan().StartsWith("\"STATION\""u8)
        && head.Exists(line =>
        {
            for (int i = 0; i + 7 < line.Length; i++)
            {
                if (
                    line.AsSpan(i, 8) is [(byte)',', (byte)'"', (byte)' ', _, _, _, >= (byte)'0' and <= (byte)'9', (byte)'"'] cell
                    && !cell.Contains((byte)'.')
                )
                {
                    return true;
                }
            }

            return false;
        });

    /// <summary>The values of a column, with the export's rules applied; null if the table is no such export.</summary>
    public static ValueColumn? Values(Table table, int column, Func<int, double> read, bool keepFlagged)
    {
        string element = table.Columns[column];
        if (!table.Columns.Contains("STATION") || !table.Columns.Contains("DATE"))
        {
            return null;
        }

        if (table.Columns.Contains("FRSHTT"))
        {
            ValueColumn summary = SummaryOfTheDay(table, column);
            return element == "PRCP" && !keepFlagged ? WithoutUnreportedRain(table, summary) : summary;
        }

        (int divisor, string unit) = GhcnElements.Of(element);
        bool whole = IsWhole(table, column);
        if (!whole || !table.Context.HasPaddedIntegers)
        {
            (divisor, unit) = (1, "");
            if (
                whole
                && (
                    GhcnElements.Of(element).Divisor > 1
                    || element is "TPCP" or "EMXP" or "MMXT" or "MMNT" or "MNTM" or "DPNT" or "DPNP" or "TSNW"
                )
            )
            {
                NoteUnscaled(table, element);
            }
        }
        else if (divisor > 1)
        {
            table.Context.Note($"{element} is in GHCN's tenths, and is converted to {unit}.");
        }

        Func<int, bool> failed = keepFlagged ? _ => false : QualityFlags(table, column);
        return new ValueColumn(column, unit, row =>
            Unless(table, read(row) / divisor, _ => failed(row), "value(s) that failed NOAA's quality checks are left out.")
        );
    }

    /// <summary>Warns of a GHCN element in a table that has lost the form which shows that it is in tenths.</summary>
    public static void CheckScale(Table table, int column, string element)
    {
        if (
            !table.Context.NumbersAreReal
            && table.Find("unit") < 0
            && GhcnElements.Of(element.ToUpperInvariant()).Divisor > 1
            && IsWhole(table, column)
        )
        {
            NoteUnscaled(table, element);
        }
    }

    private static bool IsWhole(Table table, int column) =>
        Enumerable.Range(0, table.RowCount).All(row => !table.Cell(row, column).ContainsAny((byte)'.', (byte)','));

    private static void NoteUnscaled(Table table, string element) =>
        table.Context.Note(
            $"{element} is taken as written. The file does not state its unit, and NOAA's whole numbers may be tenths or hundredths."
        );

    /// <summary>Each element has its own code for a gap, and the station's pressure has lost its thousand: 1005.7 is written 005.7.</summary>
    private static ValueColumn SummaryOfTheDay(Table table, int column)
    {
        string element = table.Columns[column];
        double gap =
            element == "PRCP" ? 99.99
            : element is "VISIB" or "WDSP" or "MXSPD" or "GUST" or "SNDP" or "STP" ? 999.9
            : 9999.9;
        bool IsGap(double value) => table.Context.Format.Missing is not { Count: 0 } && (value == gap || value == 9999.9);
        var numbers = new NumberReader(table, [column]) { TakesCodesAsReal = true };
        return new ValueColumn(column, "", row =>
            Unless(table, numbers.Read(row, column), IsGap, "value(s) with NOAA's code for a gap are taken as missing.") is var value
            && element == "STP"
            && value < 100
                ? value + 1000
                : value
        );
    }

    /// <summary>A zero is no dry day where it is flagged I, for no report, or H, for rain in the hourly reports.</summary>
    private static ValueColumn WithoutUnreportedRain(Table table, ValueColumn rain)
    {
        int flags = table.Header.FindWritten("PRCP_ATTRIBUTES");
        string note =
            "zero(s) of PRCP are flagged H (incomplete) or I (not reported), and are taken as missing. "
            + $"To count them as dry days, set {table.Context.Names.Switch("keepFlagged")}.";
        double Read(int row) => Unless(table, rain.Read(row), value => value == 0 && table.Text(row, flags) is "H" or "I", note);
        return flags < 0 ? rain : rain with { Read = Read };
    }

    /// <summary>
    /// Daily attributes are measurement, quality, source and perhaps time. Monthly ones have the days missing first, except that an
    /// extreme has the day on which it fell in the place of the quality.
    /// </summary>
    private static Func<int, bool> QualityFlags(Table table, int column)
    {
        int attributes = table.Header.FindWritten(table.Columns[column] + "_ATTRIBUTES"),
            date = table.Header.FindWritten("DATE");
        if (attributes >= 0)
        {
            return row =>
                table.Text(row, attributes).Split(',') is var flags
                && (
                    table.Cell(row, Math.Max(date, 0)).Length >= 8
                        ? flags is [_, not ("" or " "), _, ..]
                        : flags is [_, _, [>= 'A' and <= 'Z'], _]
                );
        }

        // Older exports follow each element with columns that are all named alike.
        int flag =
            column + 2 < table.Columns.Count
            && table.Columns[column + 1] == "Measurement Flag"
            && table.Columns[column + 2] == "Quality Flag"
                ? column + 2
                : -1;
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
