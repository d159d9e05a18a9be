namespace Oav.Host.Data;

/// <summary>Where a report stands in <see cref="VariableReports"/>.</summary>
/// <param name="Time">The index of its time.</param>
/// <param name="Index">Its index among the reports of that time.</param>
internal readonly record struct ReportIndex(int Time, int Index);
