using System.Security.Cryptography;
using System.Text;

namespace Oav.Host;

/// <summary>An analysis that is ready to be split: its data read, and its statistics fitted once for all its shards.</summary>
/// <param name="Given">The analysis as the user gave it.</param>
/// <param name="Prepared">Its data, under an analysis that leaves nothing to fit.</param>
/// <param name="Fingerprint">Changes with the settings, the content of any input, and the build of Oav or of any plugin.</param>
internal sealed record ShardPlan(Analysis Given, PreparedAnalysis Prepared, string Fingerprint)
{
    /// <summary>Reads the data, and takes the statistics that are stored beside the shards, or else fits and stores them.</summary>
    public static ShardPlan Of(Analysis analysis, RunContext context, string results) =>
        analysis.Locate(() =>
        {
            ShardPlan plan = Unsettled(analysis, context);
            string stored = Path.Combine(
                Directory.CreateDirectory(Shard.Parent(results)).FullName,
                $".oav-statistics-{plan.Fingerprint[..16]}.json"
            );
            using (File.Exists(stored) ? null : Lock(stored + ".lock", context.Options.Cancellation))
            {
                if (!File.Exists(stored))
                {
                    string draft = $"{stored}.{Guid.NewGuid():N}";
                    File.WriteAllText(draft, SettledStatistics.Of(plan.Prepared).Complete.ToJson());
                    File.WriteAllLines(stored + ".warnings", context.Warnings);
                    File.Move(draft, stored, overwrite: true);
                }
            }

            Array.ForEach(File.ReadAllLines(stored + ".warnings"), context.Warn);
            return plan.Under(Analysis.Load(stored, context.Plugins));
        });

    /// <summary>Reads the data, and leaves the statistics as they were given.</summary>
    public static ShardPlan Unsettled(Analysis analysis, RunContext context)
    {
        PreparedAnalysis prepared = PreparedAnalysis.Of(analysis, context);
        string? source = analysis.Source is null ? null : Path.GetFullPath(analysis.Source.Name);
        ResolvedDomains.Of(prepared);
        IEnumerable<string> parts =
        [
            prepared.Analysis.ToJson(),
            .. RunRecord
                .InputsOf(prepared.Analysis, context)
                .Where(path => path != source)
                .Select(path => FileDigest.Of(path, path).Sha256),
            .. SettingsWalker
                .Walk(prepared.Analysis)
                .Select(setting => setting.Value)
                .Where(value => value is Plugin or Analysis)
                .Select(value => $"{value.GetType().Module.ModuleVersionId}"),
        ];
        return new ShardPlan(
            prepared.Analysis,
            prepared,
            Convert.ToHexStringLower(SHA256.HashData(Encoding.UTF8.GetBytes(string.Join('\n', parts))))
        );
    }

    /// <summary>The same data under complete statistics.</summary>
    public ShardPlan Under(Analysis complete) =>
        this with
        {
            Prepared = Prepared with { Analysis = complete with { Source = Given.Source } },
        };

    /// <summary>Waits until no other process holds a file. The system lets go of it if the holder is killed.</summary>
    private static FileStream Lock(string path, CancellationToken cancellation)
    {
        while (true)
        {
            try
            {
                return new FileStream(path, FileMode.OpenOrCreate, FileAccess.ReadWrite, FileShare.None);
            }
            catch (IOException) when (File.Exists(path))
            {
                Task.Delay(200, cancellation).Wait(cancellation);
            }
        }
    }
}
