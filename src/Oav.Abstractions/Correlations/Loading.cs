namespace Oav;

/// <summary>How a variable depends on a field f at one place: Value × f + East × ∂f/∂x + North × ∂f/∂y.</summary>
/// <param name="Value">In data units.</param>
/// <param name="East">In data units times length.</param>
/// <param name="North">In data units times length.</param>
public readonly record struct Loading(double Value, double East = 0, double North = 0);
