namespace Oav.Plugins;

/// <summary>One combination of a sweep's settings, and what came of it.</summary>
internal sealed record SweepTrial(StudyCell[] Settings, IReadOnlyList<ExperimentEstimate> Estimates);
