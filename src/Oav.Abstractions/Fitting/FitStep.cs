namespace Oav;

/// <summary>One iteration of a fit.</summary>
/// <param name="Objective">What the fitter minimises, after the iteration.</param>
/// <param name="LargestChange">The most that any parameter moved in it, in the fitter's own coordinates.</param>
public readonly record struct FitStep(double Objective, double LargestChange);
