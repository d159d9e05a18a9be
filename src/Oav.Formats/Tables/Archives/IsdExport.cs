using System.Globalization;
using System.Text.RegularExpressions;

namespace Oav.Formats;

/// <summary>NOAA's Integrated Surface Database as CSV, where <c>+0123,1</c> is 12.3 °C with quality code 1.</summary>
internal static partial class IsdExport
{
    private static readonly Field WindDirection = new(Place: 0, QualityPlace: 1, Gap: 999, Divisor: 1, "°");
    private static readonly Field Temperature = new(Place: 0, QualityPlace: 1, Gap: 9999, Divisor: 10, "°C");
    private static readonly Field WindSpeed = new(Place: 3, QualityPlace: 4, Gap: 9999, Divisor: 10, "m/s");
    private static readonly Field Precipitation = new(Place: 1, QualityPlace: 3, Gap: 9999, Divisor: 10, "mm");

    private static readonly Dictionary<string, Field> Fields = new(StringComparer.OrdinalIgnoreCase)
    {
        ["TMP"] = Temperature,
        ["DEW"] = Temperature,
        ["SLP"] = new(Place: 0, QualityPlace: 1, Gap: 99999, Divisor: 10, "hPa"),
        ["VIS"] = new(Place: 0, QualityPlace: 1, Gap: 999999, Divisor: 1, "m"),
        ["CIG"] = new(Place: 0, QualityPlace: 1, Gap: 99999, Divisor: 1, "m"),
        ["WND"] = WindSpeed,
        ["AA1"] = Precipitation,
    };

    /// <summary>The columns of packed fields, which would pass for numbers with a decimal comma; none in any other table.</summary>
    public static int[] PackedColumns(Table table)
    {
        bool IsPacked(int column) => table.Columns[column].Length == 3 && FirstCell(table, column).Contains(',', StringComparison.Ordinal);
        return IsExport(table) ? [.. Enumerable.Range(0, table.Columns.Count).Where(IsPacked)] : [];
    }

    /// <summary>The values of a packed column; null for any other.</summary>
    public static ValueColumn? Values(Table table, int column, bool keepFlagged)
    {
        if (!PackedColumns(table).Contains(column))
        {
            return null;
        }

        string name = table.Columns[column];
        Field field = Fields.GetValueOrDefault(name)
            ?? throw new InputException(
                $"{table.Path}: column '{name}' packs several of ISD's fields, and is not read. "
                    + $"Choose one of {ReadingNotes.Some(Fields.Keys)}, or give the field a column of its own."
            );
        if (field == Precipitation)
        {
            RequireOnePeriod(table, column);
        }

        table.Context.Note($"{name} is unpacked from ISD's fields, as {(field == WindSpeed ? "the speed" : "values")} in {field.Unit}.");
        return new ValueColumn(column, field.Unit, row => Read(table, row, column, field, keepFlagged));
    }

    /// <summary>The components of the wind; null if the table has no packed winds.</summary>
    public static (ValueColumn U, ValueColumn V)? Winds(Table table, bool keepFlagged)
    {
        int column = table.Header.FindWritten("WND");
        if (column < 0 || Values(table, column, keepFlagged) is not { } speeds)
        {
            return null;
        }

        double Component(int row, Func<double, double> project)
        {
            double speed = speeds.Read(row);
            return speed > 0 ? -speed * project(Read(table, row, column, WindDirection, keepFlagged) / 180) + 0.0 : speed;
        }

        return (speeds with { Read = row => Component(row, double.SinPi) }, speeds with { Read = row => Component(row, double.CosPi) });
    }

    /// <summary>A file that was cut down to a few columns is still known by its signed and padded temperatures.</summary>
    private static bool IsExport(Table table) =>
        (table.Columns.Contains("REPORT_TYPE") && table.Columns.Contains("QUALITY_CONTROL"))
        || Enumerable
            .Range(0, table.Columns.Count)
            .Any(column => table.Columns[column] is "TMP" or "DEW" or "WND" && TemperatureOrWind().IsMatch(FirstCell(table, column)));

    private static string FirstCell(Table table, int column) =>
        Enumerable.Range(0, table.RowCount).Select(row => table.Text(row, column)).FirstOrDefault(text => text.Length > 0, "");

    private static void RequireOnePeriod(Table table, int column)
    {
        string[] periods =
        [
            .. Enumerable
                .Range(0, table.RowCount)
                .Select(row => table.Text(row, column).Split(','))
                .Where(parts => parts is [_, not "9999", ..])
                .Select(parts => parts[0])
                .Distinct(StringComparer.Ordinal),
        ];
        if (periods.Length > 1)
        {
            throw new InputException(
                $"{table.Path}: column '{table.Columns[column]}' mixes amounts over {ReadingNotes.Some(periods)} hours. "
                    + $"Keep the rows of one period, as by choosing a REPORT_TYPE with {table.Context.Names.Name("where")}."
            );
        }
    }

    private static double Read(Table table, int row, int column, Field field, bool keepFlagged)
    {
        if (table.Cell(row, column).IsEmpty)
        {
            return double.NaN;
        }

        string[] parts = table.Text(row, column).Split(',');
        string digits = parts.Length > field.QualityPlace ? parts[field.Place] : "";
        if (!int.TryParse(digits, NumberStyles.AllowLeadingSign, CultureInfo.InvariantCulture, out int number))
        {
            throw table.Fault(row, column, "is not packed as ISD packs this column. Correct it, or leave the cell empty.");
        }

        if (number == field.Gap)
        {
            table.Context.Note("value(s) with NOAA's code for a gap are taken as missing.", 1);
            return double.NaN;
        }

        // 2 and 6 mean suspect, and 3 and 7 erroneous.
        if (!keepFlagged && parts[field.QualityPlace] is "2" or "3" or "6" or "7")
        {
            table.Context.Note(
                $"value(s) that ISD marks as suspect or wrong are left out. To keep them, set {table.Context.Names.Switch("keepFlagged")}.",
                1
            );
            return double.NaN;
        }

        return number / field.Divisor;
    }

    [GeneratedRegex("^([+-][0-9]{4}|[0-9]{3},.,.,[0-9]{4}),[0-9A-Z]$", RegexOptions.ExplicitCapture)]
    private static partial Regex TemperatureOrWind();

    /// <summary>Where a number and its quality code stand among a cell's fields, and what the number means.</summary>
    private sealed record Field(int Place, int QualityPlace, int Gap, double Divisor, string Unit);
}
