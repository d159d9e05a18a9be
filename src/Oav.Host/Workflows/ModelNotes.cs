using static System.FormattableString;

namespace Oav.Host.Workflows;

/// <summary>Says in words what the mean and the spread of a result are, and why.</summary>
internal static class ModelNotes
{
    /// <summary>Null where the mean has no covariates.</summary>
    public static string? MeanOf(Basis basis)
    {
        if (basis.Statistics.Mean is not { Covariates.Count: > 0 } mean)
        {
            return null;
        }

        IReadOnlyList<string> named = MeanChoice.Named(basis.Analysis, basis.Observations);
        bool isChosen = mean.Covariates.Any(name => !named.Contains(name));
        return $"linear in {string.Join(" and ", mean.Covariates)}, with each time's own slope"
            + (isChosen ? ". Height explains much of the variance, and every station and point has one" : "");
    }

    /// <summary>Null where all times share their variance.</summary>
    public static string? SpreadOf(Basis basis)
    {
        if (
            basis.Analysis.ActualStatistics is not null
            || basis.Statistics.Spread is not { Varies: true, Months: { } months, Reports: { } reports }
        )
        {
            return null;
        }

        string own = Invariant(
            $"each time's own, drawn toward {(months.Count == 1 ? "the usual one" : "its month's")} as if by {reports:#,0.#} more reports"
        );
        return months.Count == 1
            ? own
            : Invariant($"{own}. The months' errors differ by a factor of up to {Math.Sqrt(months.Max() / months.Min()):F1}");
    }
}
