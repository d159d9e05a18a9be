namespace Oav.Tests;

public sealed class CheckCommandTests : IDisposable
{
    private const string Valid = """
        { "observations": "reports.csv",
          "statistics": { "correlation": { "type": "soar", "scale": 5 }, "variance": 1, "observationError": 0.1 },
          "domains": [{ "type": "points", "file": "places.csv" }] }
        """;

    private readonly Scratch _scratch = new();

    public CheckCommandTests()
    {
        _scratch.Write("reports.csv", "station,x,y,time,value\na,0,0,2001,1\nb,3,1,2001,2\na,0,0,2002,4\n");
        _scratch.Write("places.csv", "name,x,y\nmill,1,1\nweir,2,2\n");
    }

    public void Dispose() => _scratch.Dispose();

    [Fact]
    public void It_says_what_it_read_and_writes_nothing()
    {
        string output = Tool.Succeed("check", _scratch.Write("analysis.json", Valid)).Output;
        Assert.Contains("3 reports from 2 stations on the plane, at 2 times from 2001 to 2002", output);
        Assert.Contains("2 places (mill, weir)", output);
        Assert.Contains("all given", output);
        Assert.Equal(3, Directory.GetFileSystemEntries(_scratch.Folder).Length);
    }

    [Fact]
    public void It_does_not_fit() =>
        Assert.Contains(
            "will be fitted",
            Tool.Succeed("check", _scratch.Write("analysis.json", Valid.Replace(", \"scale\": 5", ""))).Output
        );

    [Theory]
    [InlineData("\"scale\"", "\"scael\"", "line 2")]
    [InlineData("places.csv", "plaices.csv", "plaices.csv")]
    [InlineData("reports.csv", "places.csv", "places.csv")]
    [InlineData("\"domains\"", "\"quantities\": [\"vorticity\"], \"domains\"", "vorticity")]
    public void It_finds_a_fault_in_the_file_or_in_its_inputs(string sound, string faulty, string message)
    {
        Tool.Outcome outcome = Tool.Run("check", _scratch.Write("analysis.json", Valid.Replace(sound, faulty)));
        Assert.Equal(2, outcome.Status);
        Assert.Contains(message, outcome.Error);
    }
}
