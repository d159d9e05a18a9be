using System.CommandLine;
using Oav.Host;

namespace Oav.Cli;

/// <summary><c>oav run</c>.</summary>
[TopLevel]
internal sealed class RunCommand : ResultCommand<AnalysisResult>
{
    private readonly Argument<string> _analysis = new("ANALYSIS") { Description = "The analysis file." };
    private readonly Option<bool> _weights = new("--weights") { Description = "Also write every weight to weights.csv." };

    public RunCommand()
        : base("run", "Run an analysis file.", "oav run samples/colorado/analysis.json --out results", "oav run samples/gandin/analysis.json --weights")
    {
        Arguments.Add(_analysis);
        Options.Add(_weights);
    }

    protected override AnalysisResult Compute(Session session, RunContext context)
    {
        Analysis analysis = Analysis.Load(session.Get(_analysis), session.Plugins);
        return AnalysisRunner.Run(session.Get(_weights) ? analysis with { Output = analysis.Output with { Weights = true } } : analysis, context);
    }

    protected override void Summarize(AnalysisResult result, TextWriter output) => AnalysisSummary.Write(result, output);
}
