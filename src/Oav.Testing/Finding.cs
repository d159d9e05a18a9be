namespace Oav.Testing;

/// <summary>How a plugin stands with one rule of its contract.</summary>
/// <param name="Rule">What is required, such as <c>is 1 at zero</c>.</param>
/// <param name="Failure">The first case that breaks the rule, with the remedy; null if it holds.</param>
public sealed record Finding(string Rule, string? Failure)
{
    /// <summary>Whether the rule holds.</summary>
    public bool Passed => Failure is null;

    /// <inheritdoc/>
    public override string ToString() => Passed ? $"ok      {Rule}" : $"FAILED  {Rule}: {Failure}";
}
