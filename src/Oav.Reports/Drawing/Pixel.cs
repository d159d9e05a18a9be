namespace Oav.Reports;

/// <summary>A place in a drawing, with y downward.</summary>
internal readonly record struct Pixel(double X, double Y);
