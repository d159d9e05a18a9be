namespace Oav;

/// <summary>Maps on a rectilinear grid that are read a block at a time, whatever their file's format. It is safe on several threads.</summary>
public interface IRaster
{
    /// <summary>What the axes lie on.</summary>
    Surface Surface { get; }

    /// <summary>The longitudes, which span less than 360°, or x.</summary>
    GridAxis X { get; }

    /// <summary>The latitudes, or y.</summary>
    GridAxis Y { get; }

    /// <summary>Whether the columns go right round the sphere, so that the first follows the last.</summary>
    bool Wraps { get; }

    /// <summary>The number of maps.</summary>
    int Steps { get; }

    /// <summary>The size of the blocks that the file compresses together, which are best read one after another.</summary>
    (int Rows, int Columns) Chunk { get; }

    /// <summary>A block of one map, row by row, with NaN where a value is missing.</summary>
    /// <exception cref="InputException">The file is damaged.</exception>
    double[] Read(int step, Range rows, Range columns);
}
