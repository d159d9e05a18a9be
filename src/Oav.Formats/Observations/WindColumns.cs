namespace Oav.Formats;

/// <summary>Winds as u and v in m/s, from a table that has those, or speed and the direction that the wind comes from.</summary>
internal static class WindColumns
{
    private static readonly string[] Compass = ["N", "NNE", "NE", "ENE", "E", "ESE", "SE", "SSE", "S", "SSW", "SW", "WSW", "W", "WNW", "NW", "NNW"];

    /// <summary>The two components; null if the table has no winds.</summary>
    public static (ValueColumn U, ValueColumn V)? Of(Table table, WindUnit? given)
    {
        (int u, int v, int speed, int direction) = (table.Find("u"), table.Find("v"), table.Find("speed"), table.Find("direction"));
        if (u >= 0 && v >= 0 && !(speed >= 0 && direction >= 0 && (table.Header.IsAssigned(speed) || table.Header.IsAssigned(direction))))
        {
            // Columns called just u and v are Oav's own form, which is in m/s.
            (double east, double north) = (Factor(table, u, given, table.Columns[u] is "u" or "U"), Factor(table, v, given, table.Columns[v] is "v" or "V"));
            return (new ValueColumn(u, "m/s", row => east * table.Number(row, u)), new ValueColumn(v, "m/s", row => north * table.Number(row, v)));
        }

        if (speed < 0 || direction < 0)
        {
            return null;
        }

        double factor = Factor(table, speed, given, isOwnForm: false);
        double Component(int row, Func<double, double> project) => table.Number(row, speed) switch
        {
            0 => 0,
            < 0 => throw table.Fault(row, speed, "is a negative speed. Correct it, or list it under 'missing'."),
            var size => -factor * size * project(Direction(table, row, direction) / 180) + 0.0,
        };
        if (table.RowCount >= 20 && Enumerable.Range(0, table.RowCount).All(row => !(Direction(table, row, direction) > 36)))
        {
            table.Context.Note($"no direction in column '{table.Columns[direction]}' is above 36. They are taken as degrees; convert them if they are tens of degrees or radians.");
        }

        return (new ValueColumn(speed, "m/s", row => Component(row, double.SinPi)) { Partner = direction },
            new ValueColumn(speed, "m/s", row => Component(row, double.CosPi)) { Partner = direction });
    }

    private static double Direction(Table table, int row, int column)
    {
        string text = table.Text(row, column).ToUpperInvariant();
        if (Array.IndexOf(Compass, text) is >= 0 and int point)
        {
            return 22.5 * point;
        }

        if (text is "VRB" or "VAR" or "CALM" or "990" or "999")
        {
            table.Context.Note($"winds with the direction '{text}' have no components, and are left out unless their speed is zero.");
            return double.NaN;
        }

        return table.Number(row, column) is not (< 0 or > 360) and var degrees ? degrees
            : throw table.Fault(row, column, "is not a direction. Give degrees from 0 to 360, clockwise from north, or list it under 'missing'.");
    }

    private static double Factor(Table table, int column, WindUnit? given, bool isOwnForm)
    {
        string stated = table.Header.Units[column] is "" && table.Header.Key(column) == "sknt" ? "kt" : table.Header.Units[column];
        WindUnit? unit = string.Concat(stated.ToLowerInvariant().Where(char.IsAsciiLetter)) switch
        {
            "ms" or "mps" or "msec" => WindUnit.Mps,
            "kt" or "kts" or "kn" or "knot" or "knots" => WindUnit.Knots,
            "kmh" or "kph" => WindUnit.Kmh,
            "mph" => WindUnit.Mph,
            "" => null,
            _ => given ?? throw new InputException($"{table.Path}: the unit '{stated}' of column '{table.Columns[column]}' is not one of wind. Set 'windUnit' to \"mps\" or \"knots\"."),
        };
        if (unit is not null && given is not null && unit != given)
        {
            throw new InputException($"{table.Path}: column '{table.Columns[column]}' is in {stated}, but 'windUnit' says otherwise. Remove the one that is wrong.");
        }

        if (unit is null && given is null && !isOwnForm)
        {
            table.Context.Note("the winds have no unit, and are taken as m/s. Set 'windUnit' to \"mps\" or \"knots\" to say which.");
        }

        return (unit ?? given) switch { WindUnit.Knots => 1852.0 / 3600, WindUnit.Kmh => 1 / 3.6, WindUnit.Mph => 0.44704, _ => 1 };
    }
}
