using Oav.Cli;

namespace Oav.Tests;

public sealed class RehearsalTests
{
    // The tool ignores its faults, so only this would show that it had stopped serving its purpose.
    [Fact]
    public void It_runs_to_the_end() => Assert.Equal(1, Assert.Single(Rehearsal.Run().Estimates).WeightSum, 1e-12);
}
