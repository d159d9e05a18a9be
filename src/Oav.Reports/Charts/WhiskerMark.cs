namespace Oav.Reports;

/// <summary>Upright lines from a lower to an upper value, as the intervals of columns.</summary>
internal sealed class WhiskerMark(double[] x, double[] lower, double[] upper, Paint paint) : Mark
{
    public override void Announce(Axis horizontal, Axis vertical, Legend legend)
    {
        horizontal.Include(x);
        vertical.Include(lower);
        vertical.Include(upper);
        legend.Add(Label, (svg, middle, level) => svg.Line(middle, level - 6, middle, level + 6, paint));
    }

    public override void Draw(Svg svg, Frame frame)
    {
        var path = new PathData();
        for (int i = 0; i < x.Length; i++)
        {
            if (upper[i] > lower[i])
            {
                path.Segment(frame.X(x[i]), frame.Y(lower[i]), frame.X(x[i]), frame.Y(upper[i]));
            }
        }

        svg.Path(path, paint);
    }
}
