using Oav.Formats;
using Measure = Oav.Plugins.StatedUnit.Measure;

namespace Oav.Plugins;

/// <summary>Brings a first guess to the unit of the reports, where both state one.</summary>
internal static class UnitConversion
{
    private const string Remedy = "Give 'factor' and 'offset' to convert it yourself, or \"convertUnits\": false to take it as it is.";

    /// <summary>No weather is this cold, so kelvins below it are differences, such as anomalies.</summary>
    private const double LeastKelvin = 100;

    private const int RowsToSample = 8;
    private const double Rounding = 1e-12;

    public static (double Factor, double Offset) None => (1, 0);

    /// <exception cref="InputException">The units measure different things.</exception>
    public static (double Factor, double Offset) Find(InputFile file, GriddedField field, PluginContext context)
    {
        ObservationSet reports = context.Observations;
        if (field.Unit.Length == 0 || reports.Unit.Length == 0 || StatedUnit.Plain(field.Unit) == StatedUnit.Plain(reports.Unit))
        {
            return None;
        }

        string stated = $"{file}: '{field.Name}' is in '{field.Unit}', and the reports are in '{reports.Unit}'.";
        StatedUnit? to = StatedUnit.Parse(reports.Unit);

        // CF's unit 1 is a fraction beside percentages, and elsewhere often means that the writer gave none.
        StatedUnit? from = StatedUnit.Parse(field.Unit == "1" && to?.Kind == Measure.Share ? "fraction" : field.Unit);
        if (from is null || to is null)
        {
            context.Warn($"{stated} No conversion between these units is known, so they are taken to be the same. {Remedy}");
            return None;
        }

        bool daily = reports.Snapshots.All(snapshot => snapshot.Time.Precision == TimePrecision.Day);
        if (daily && (from.Kind == Measure.Rate || to.Kind == Measure.Rate))
        {
            from = from.PerDay();
            to = to.PerDay();
        }

        if (from.Kind != to.Kind)
        {
            // One label cannot describe both heights and winds, so it says nothing of this variable.
            return reports.Variables.Count > 1
                ? None
                : throw new InputException($"{stated} These units measure different things. {Remedy}");
        }

        bool differences = from.Zero != to.Zero && ((from.IsKelvin && AreSmall(Sample(field))) || (to.IsKelvin && AreSmall(All(reports))));
        double factor = from.Scale / to.Scale;
        double offset = differences ? 0 : (from.Zero - to.Zero) / to.Scale;
        if (!differences && offset == 0 && Math.Abs(factor - 1) < Rounding)
        {
            return None;
        }

        string reading = differences ? "The kelvins are small, so both are taken as differences. " : "";
        string conversion = FormattableString.Invariant($"It is converted with the factor {factor:G7} and the offset {offset:G7}.");
        context.Warn($"{stated} {reading}{conversion} {Remedy}");
        return (factor, offset);
    }

    private static bool AreSmall(IEnumerable<double> kelvins) =>
        kelvins.Where(double.IsFinite).DefaultIfEmpty(LeastKelvin).Max() < LeastKelvin;

    private static IEnumerable<double> All(ObservationSet reports) => reports.Snapshots.SelectMany(snapshot => snapshot.Values.ToArray());

    private static IEnumerable<double> Sample(GriddedField field) =>
        Enumerable
            .Range(0, RowsToSample)
            .Select(index => index * field.Y.Count / RowsToSample)
            .Distinct()
            .SelectMany(row => field.Read(0, row..(row + 1)));
}
