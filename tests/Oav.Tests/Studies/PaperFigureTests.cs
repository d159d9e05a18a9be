using System.Text.RegularExpressions;

namespace Oav.Tests;

/// <summary>What must hold of every file in samples/papers.</summary>
public sealed class PaperFigureTests
{
    private static readonly string[] Names =
    [
        .. Directory
            .GetFiles(Repository.PathOf("samples/papers"), "*.json")
            .Select(file => Path.GetFileNameWithoutExtension(file))
            .Where(name => name != "gandin-toy"),
    ];

    public static TheoryData<string> Studies => [.. Names];

    [Theory]
    [MemberData(nameof(Studies))]
    public void Every_study_is_in_the_index_and_draws_figures_with_named_axes(string name)
    {
        Assert.Contains($"({name}.json)", File.ReadAllText(Repository.PathOf("samples/papers/README.md")));
        StudyResult result = PaperStudies.Run(name);
        Assert.Empty(result.Warnings);
        Assert.NotNull(result.Study.Charts);
        Assert.NotEmpty(result.Figures);
        Assert.All(result.Figures, figure =>
        {
            Assert.All([figure.X.Label, figure.Y.Label], label => Assert.Matches(@"^[^_\[]+$", label));
            Assert.NotEmpty(figure.Series);
            Assert.All(figure.Series, line => Assert.True(line.X.Length > 2));
        });
    }

    [Fact]
    public void Every_computed_figure_of_Gandin_and_Roads_has_a_file()
    {
        static IEnumerable<int> Numbers(string author) =>
            Names
                .Where(name => name.StartsWith(author, StringComparison.Ordinal))
                .SelectMany(name => Regex.Matches(name, "[0-9]+"))
                .Select(match => (int)Scratch.Number(match.Value))
                .Order();
        Assert.Equal(Enumerable.Range(1, 25).Except([7]), Numbers("gandin"));
        Assert.Equal(Enumerable.Range(1, 7), Numbers("roads"));
    }
}
