namespace Oav;

/// <summary>A linear condition on optimal weights: Σ weight × coefficient = total.</summary>
/// <param name="Name">What messages call it, such as <c>elevation</c>.</param>
/// <param name="Coefficients">One number for each of <see cref="Network.Sites"/>.</param>
/// <param name="Total">The sum that a target requires.</param>
public sealed record Constraint(string Name, IReadOnlyList<double> Coefficients, Func<Target, double> Total);
