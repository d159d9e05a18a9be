namespace Oav.Reports;

/// <summary>The shape that marks a point.</summary>
internal enum Symbol
{
    Circle,
    Square,
    Triangle,
    Diamond,
    TriangleDown,
    Cross,
}
