namespace Oav;

/// <summary>A column of a <see cref="StudyTable"/>.</summary>
/// <param name="Name">Its heading in the file.</param>
/// <param name="Label">What charts call it; its name by default.</param>
/// <param name="Unit">Its unit, for axes; empty for a pure number.</param>
public sealed record StudyColumn(string Name, string? Label = null, string Unit = "")
{
    /// <summary>Takes a name as a column.</summary>
    public static implicit operator StudyColumn(string name) => new(name);
}
