namespace Oav.Formats;

/// <summary>The reports of one time, in the order in which they were read.</summary>
internal sealed class Moment(TimeStamp time)
{
    private Report[] _reports = [];
    private double[]?[] _columns = [];

    public TimeStamp Time { get; set; } = time;

    public int Count { get; private set; }

    public Report this[int index] => _reports[index];

    public Moment Add(int site, double value, int origin)
    {
        if (Count == _reports.Length)
        {
            Array.Resize(ref _reports, Count + Count / 2 + 8);
        }

        _reports[Count++] = new Report(site, origin, value);
        return this;
    }

    /// <summary>Sets another number that came with the last report.</summary>
    public void SetColumn(int column, double value)
    {
        if (double.IsNaN(value))
        {
            return;
        }

        if (column >= _columns.Length)
        {
            Array.Resize(ref _columns, column + 1);
        }

        if ((_columns[column]?.Length ?? 0) is int length && length < Count)
        {
            Array.Resize(ref _columns[column], _reports.Length);
            _columns[column].AsSpan(length).Fill(double.NaN);
        }

        _columns[column]![Count - 1] = value;
    }

    public double Column(int column, int index) =>
        column < _columns.Length && _columns[column] is { } values && index < values.Length ? values[index] : double.NaN;

    public void Release() => (_reports, _columns, Count) = ([], [], 0);

    /// <param name="Site">The site, as numbered when it was first seen.</param>
    /// <param name="Origin">The line, counted on through all the files.</param>
    /// <param name="Value">What was reported.</param>
    internal readonly record struct Report(int Site, int Origin, double Value);
}
