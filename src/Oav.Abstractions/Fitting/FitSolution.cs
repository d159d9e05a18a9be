namespace Oav;

/// <summary>What a <see cref="Fitter"/> found.</summary>
/// <param name="Values">One for each of the problem's parameters, within its bounds.</param>
public sealed record FitSolution(IReadOnlyList<double> Values)
{
    /// <summary>Whether the search met its own test. The user is warned if not.</summary>
    public bool Converged { get; init; } = true;

    /// <summary>The search's iterations, in order.</summary>
    public IReadOnlyList<FitStep> History { get; init; } = [];
}
