namespace Oav.Plugins;

/// <summary>One run of a forecast model, at one station.</summary>
/// <param name="Station">The station's index in the archive.</param>
/// <param name="Time">When it starts.</param>
/// <param name="Forecasts">One for each of the archive's lead days.</param>
internal sealed record ForecastCase(int Station, TimeStamp Time, double[] Forecasts)
{
    /// <summary>The day of the start, counted from 1 January of the year 1.</summary>
    public int Start { get; } = DayOf(Time.Start);

    public static int DayOf(DateTime instant) => DateOnly.FromDateTime(instant).DayNumber;
}
