namespace Oav.Formats;

/// <summary>How the names of stations are matched and ordered.</summary>
internal static class StationNames
{
    /// <summary>A name without what spreadsheets and programs do to it: 028468 becomes 28468 or 28468.0, and in R's headers X028468.</summary>
    public static string Loosen(string name)
    {
        ReadOnlySpan<char> digits = name is ['X' or '\'', ..] ? name.AsSpan(1) : name.EndsWith(".0", StringComparison.Ordinal) ? name.AsSpan(..^2) : name;
        return digits.IsEmpty || digits.ContainsAnyExceptInRange('0', '9') ? name.ToUpperInvariant() : digits.TrimStart('0') is { IsEmpty: false } rest ? rest.ToString() : "0";
    }

    /// <summary>Of two spellings of a name, the one that has kept its zeros; otherwise the first.</summary>
    public static string Fuller(string first, string second) =>
        second.Length > first.Length && !second.AsSpan().ContainsAnyExceptInRange('0', '9') ? second : first;

    /// <summary>Orders names with the numbers in them by size, so that p2 comes before p10 and lost zeros change nothing.</summary>
    public static int Compare(string a, string b)
    {
        int i = 0, j = 0;
        while (i < a.Length && j < b.Length)
        {
            int order;
            if (char.IsAsciiDigit(a[i]) && char.IsAsciiDigit(b[j]))
            {
                ReadOnlySpan<char> left = TakeNumber(a, ref i), right = TakeNumber(b, ref j);
                order = left.Length != right.Length ? left.Length - right.Length : left.SequenceCompareTo(right);
            }
            else
            {
                order = a[i++] - b[j++];
            }

            if (order != 0)
            {
                return order;
            }
        }

        return a.Length - i != b.Length - j ? (a.Length - i) - (b.Length - j) : string.CompareOrdinal(a, b);
    }

    private static ReadOnlySpan<char> TakeNumber(string name, scoped ref int end)
    {
        int start = end;
        while (end < name.Length && char.IsAsciiDigit(name[end]))
        {
            start += start == end && name[end] == '0' ? 1 : 0;
            end++;
        }

        return name.AsSpan(start, end - start);
    }
}
