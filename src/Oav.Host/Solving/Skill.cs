namespace Oav.Host.Solving;

/// <summary>How good some weights are for a target. It does not depend on the observed values.</summary>
/// <param name="ErrorVariance">E².</param>
/// <param name="TargetVariance">B².</param>
/// <param name="WeightSum">The sum of the weights of the variables that the target is made of.</param>
/// <param name="Stations">How many reports have a weight.</param>
internal readonly record struct Skill(double ErrorVariance, double TargetVariance, double WeightSum, int Stations);
