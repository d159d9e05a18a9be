namespace Oav.Formats;

/// <summary>The rows of a file, one after another.</summary>
internal interface IRowSource
{
    /// <summary>Puts the next row in a buffer; false at the end.</summary>
    bool Next(Row row);
}
