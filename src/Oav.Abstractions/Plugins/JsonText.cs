namespace Oav;

/// <summary>A parameter that takes any JSON value and keeps it as written.</summary>
/// <param name="Text">The value, as JSON.</param>
public sealed record JsonText(string Text)
{
    /// <inheritdoc/>
    public override string ToString() => Text;
}
