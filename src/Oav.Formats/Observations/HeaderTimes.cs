namespace Oav.Formats;

/// <summary>Times that run across the header: years or dates, or the twelve months beside a column of years.</summary>
internal sealed class HeaderTimes(Table table, int[] columns, TimeStamp[]? times, int[]? months)
{
    public int[] Columns => columns;

    public static HeaderTimes? Of(Table table, bool hasTime, int[] taken)
    {
        if (table.Find("value") >= 0)
        {
            return null;
        }

        int[] free = [.. Enumerable.Range(0, table.Columns.Count).Except(taken)];
        if (hasTime)
        {
            int[] named = Array.FindAll(free, column => TimeText.Month(table.Header.Label(column)) > 0);
            int[] months = Array.ConvertAll(named, column => TimeText.Month(table.Header.Label(column)));
            if (months.Length != 12 || months.Distinct().Count() != 12)
            {
                return null;
            }

            if (months[0] != 1 && Enumerable.Range(1, 11).All(i => months[i] == months[i - 1] % 12 + 1))
            {
                throw new InputException(
                    $"{table.Path}: the months run from '{table.Columns[named[0]]}' to '{table.Columns[named[^1]]}', so they fall in two years, "
                        + "and the table does not say which. Give a row for each calendar year, or for each month."
                );
            }

            table.Context.Note(
                $"the columns from '{table.Columns[named[0]]}' to '{table.Columns[named[^1]]}' are taken as the months of each year."
            );
            return new HeaderTimes(table, named, null, months);
        }

        // Only forms with one reading count, and only years that could not as well be levels or station numbers.
        TimeStamp TimeOf(int column) =>
            TimeText.Parse(table.Header.Label(column).TrimStart('X'), DateOrder.DayFirst, out TimeText.Traits traits) is var time
            && ((traits & ~TimeText.Traits.DayEdges) == TimeText.Traits.None || traits.HasFlag(TimeText.Traits.Dotted))
            && time.Start.Year is >= 1500 and < 2500
                ? time
                : default;
        int[] dated = Array.FindAll(free, column => TimeOf(column) != default);
        if (dated.Length < 2)
        {
            return null;
        }

        foreach (int column in dated)
        {
            _ = TimeText.Parse(table.Header.Label(column).TrimStart('X'), DateOrder.DayFirst, out TimeText.Traits written);
            table.Context.TimeTraits |= written;
        }

        int odd = Array.FindIndex(free, column =>
            table.Columns[column] is [>= '0' and <= '9', ..] && TimeOf(column).Precision != TimeOf(dated[0]).Precision
        );
        table.Context.Note($"the columns from '{table.Columns[dated[0]]}' to '{table.Columns[dated[^1]]}' are taken as times.");
        return odd < 0
            ? new HeaderTimes(table, dated, Array.ConvertAll(dated, TimeOf), null)
            : throw new InputException(
                $"{table.Path}: the header '{table.Columns[free[odd]]}' is not a time like '{table.Columns[dated[0]]}'. Write them alike, or set {table.Context.Names.Name("value")} to one column."
            );
    }

    public TimeStamp At(int index, TimeStamp? year, int row) =>
        times?[index]
        ?? (
            year is { Precision: TimePrecision.Year, Start.Year: int number }
                ? TimeText.Date(number, months![index], 1, TimePrecision.Month)
                : throw table.Context.Fault(
                    table.Line(row),
                    $"the time {year} is not a year, as it must be beside a column for each month. Give the year, or set {table.Context.Names.Name("value")} to one column."
                )
        );
}
