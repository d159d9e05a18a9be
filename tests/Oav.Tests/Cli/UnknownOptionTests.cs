namespace Oav.Tests;

public sealed class UnknownOptionTests
{
    [Theory]
    [InlineData("grid obs.csv --stpe 0.5", "'--stpe'. Did you mean '--step'?")]
    [InlineData("grid --stpe=0.5 obs.csv", "'--stpe'. Did you mean '--step'?")]
    [InlineData("run --slrum 4 analysis.json", "'--slrum'. Did you mean '--slurm'?")]
    [InlineData("fit analysis.json --thraeds 2", "'--thraeds'. Did you mean '--threads'?")]
    [InlineData("merge results -out all", "'-out', and no file of that name. Did you mean '--out'?")]
    [InlineData("plugin list --plugin x", "'--plugin'. Did you mean '--plugins'?")]
    public void A_mistyped_option_is_named_with_the_nearest(string command, string expected)
    {
        Tool.Outcome outcome = Tool.Run(command.Split(' '));

        Assert.Equal(2, outcome.Status);
        Assert.Contains(expected, outcome.Error, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("grid absent.csv --step 1 --box -109,-102,37,41 --missing -99", "absent.csv")]
    [InlineData("check -- --absent.json", "--absent.json")]
    [InlineData("check -1.json", "-1.json")]
    public void Numbers_and_words_after_two_hyphens_are_values(string command, string file) =>
        Assert.Contains($"no file {file}", Tool.Run(command.Split(' ')).Error, StringComparison.Ordinal);

    [Fact]
    public void A_file_may_start_with_a_hyphen()
    {
        // Only a relative path can, so it has to lie in the working folder.
        string name = $"-analysis-{Guid.NewGuid():N}.json";
        File.WriteAllText(name, """{"mistake": 1}""");
        try
        {
            Assert.Contains("mistake", Tool.Run("check", name).Error, StringComparison.Ordinal);
        }
        finally
        {
            File.Delete(name);
        }
    }
}
