namespace Oav.Tests;

public sealed class PluginCommandTests : IDisposable
{
    private readonly PluginBench _bench = new();

    public static TheoryData<string> Kinds => [.. PluginEntry.Kinds().Select(PluginEntry.KindOf)];

    public void Dispose() => _bench.Dispose();

    [Theory]
    [MemberData(nameof(Kinds))]
    public void Every_kind_has_a_template_that_compiles_and_keeps_its_contract(string kind)
    {
        Tool.Succeed("plugin", "new", kind, "math", "--out", _bench.Plugins);
        string file = Assert.Single(Directory.GetFiles(_bench.Plugins));
        Assert.DoesNotContain(File.ReadLines(file), line => line.StartsWith("using ", StringComparison.Ordinal));

        Tool.Outcome outcome = Tool.Run("plugin", "check", file);
        Assert.True(outcome.Status == 0, outcome.Output + outcome.Error);
        Assert.Contains($"{kind} 'math'", outcome.Output);

        // More than the two rules that every plugin meets: the kind has rules of its own.
        Assert.True(outcome.Output.Split("  ok  ").Length > 3, outcome.Output);
    }

    [Fact]
    public void A_new_plugin_goes_to_the_users_own_folder_by_default()
    {
        Assert.Equal(0, Tool.RunProcess(["plugin", "new", "correlation", "mine"], _bench.Environment).Status);
        Assert.True(File.Exists(_bench.Scratch["home/plugins/MineCorrelation.cs"]));
    }

    [Fact]
    public void A_project_comes_with_tests_and_no_file_is_ever_overwritten()
    {
        string[] arguments = ["plugin", "new", "domain", "my-area", "--project", "--out", _bench.Plugins];
        Tool.Succeed(arguments);
        Assert.Contains(
            "Conformance.Check<MyAreaDomain>()",
            File.ReadAllText(_bench.Scratch["plugins/MyAreaDomain.Tests/MyAreaDomainTests.cs"])
        );
        Assert.DoesNotContain(Directory.GetFiles(_bench.Plugins, "*", SearchOption.AllDirectories), file =>
            File.ReadAllText(file).Contains('$')
        );

        string edited = _bench.Scratch.Write("plugins/MyAreaDomain/MyAreaDomain.cs", "// An hour's work.");
        Assert.Equal(2, Tool.Run(arguments).Status);
        Assert.Equal("// An hour's work.", File.ReadAllText(edited));
    }

    [Theory]
    [InlineData("model", "mine", "'model' is not a kind of plugin. Give one of background, correlation, domain")]
    [InlineData("correlation", "My Model", "use lower case, digits and hyphens")]
    [InlineData("correlation", "../up", "use lower case, digits and hyphens")]
    [InlineData("correlation", "soar", "There is already a correlation 'soar'")]
    public void A_bad_kind_or_name_is_refused(string kind, string name, string message)
    {
        Tool.Outcome outcome = Tool.Run("plugin", "new", kind, name, "--out", _bench.Plugins);
        Assert.Equal(2, outcome.Status);
        Assert.Contains(message, outcome.Error);
        Assert.Empty(Directory.GetFileSystemEntries(_bench.Plugins));
    }

    [Fact]
    public void Show_gives_the_formula_the_ranges_and_an_example()
    {
        string output = Tool.Succeed("plugin", "show", "matern").Output;
        Assert.Contains("K_v(x)", output);
        Assert.Contains("smoothness: number at least 0.05 and at most 20; fitted if left out", output);
        Assert.Contains("      ratio: number above 0 and at most 1", output);
        Assert.Contains("""{ "type": "matern", "smoothness": 1, "scale": 300 }""", output);
        Assert.Contains("Did you mean 'matern'?", Tool.Run("plugin", "show", "mattern").Error);
    }

    [Fact]
    public void Check_fails_on_a_boxcar_on_a_file_that_does_not_compile_and_on_an_empty_folder()
    {
        Tool.Outcome empty = Tool.Run("plugin", "check", _bench.Plugins);
        Assert.Equal(2, empty.Status);
        Assert.Contains("holds no plugin", empty.Error);

        _bench.Scratch.Write("plugins/Boxcar.cs", PluginBench.Cauchy.Replace("1 / (1 + x * x)", "x < 1 ? 1 : 0"));
        _bench.Scratch.Write("plugins/Broken.cs", "class Broken {");
        Tool.Outcome outcome = Tool.Run("plugin", "check", _bench.Plugins);
        Assert.Equal(2, outcome.Status);
        Assert.Contains("FAILED  is continuous: it jumps from 1 to 0 at x = 1.", outcome.Output);
        Assert.Contains("FAILED  is positive definite", outcome.Output);
        Assert.Contains("Broken.cs(1,15)", outcome.Output);
    }

    [Fact]
    public void Check_takes_the_plugins_of_an_analysis_with_their_own_settings()
    {
        string output = Tool.Succeed("plugin", "check", Repository.PathOf("samples/colorado/analysis.json")).Output;
        Assert.Contains("domains[0]: domain 'polygons'", output);
        Assert.Contains("statistics.correlation.parts[1]: correlation 'soar'", output);
    }
}
