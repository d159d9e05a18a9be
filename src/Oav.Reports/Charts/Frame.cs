namespace Oav.Reports;

/// <summary>A plot's rectangle with its two axes, which places values in pixels.</summary>
internal sealed class Frame(Box box, Axis horizontal, Axis vertical)
{
    public Box Box => box;

    public Axis Horizontal => horizontal;

    public Axis Vertical => vertical;

    public double X(double value) => box.Left + horizontal.Share(value) * box.Width;

    public double Y(double value) => box.Bottom - vertical.Share(value) * box.Height;
}
