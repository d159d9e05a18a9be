namespace Oav.Host.Workflows;

/// <summary>What sets one time's error apart from that of other times with the same weights.</summary>
/// <param name="Spread">Its variance over that of the statistics.</param>
/// <param name="Bias">What the weights leave of its mean.</param>
internal readonly record struct TimeError(double Spread, double Bias);
