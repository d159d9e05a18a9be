using Oav.Host.Output;
using Oav.Host.Settings;
using Oav.Host.Workflows;

namespace Oav.Cli;

/// <summary>Runs the unfinished shards of an analysis as one Slurm job array.</summary>
internal sealed class SlurmRun(ShardPlan plan, int count, string results)
{
    private static readonly TimeSpan LongestSilence = TimeSpan.FromMinutes(5);

    private readonly string _folder = Path.GetFullPath(Shard.Parent(results));

    private string JobFile => Path.Combine(_folder, FormattableString.Invariant($".oav-job-{plan.Fingerprint[..16]}-{count}"));

    /// <summary>Submits what is unfinished, unless an earlier job is still at it. Returns the job, or null if nothing is left to do.</summary>
    /// <param name="script">What each task runs.</param>
    /// <param name="options">The user's options for sbatch, which override Oav's name and log.</param>
    /// <param name="tell">Is told what was done.</param>
    public string? Submit(string script, IEnumerable<string> options, Action<string> tell)
    {
        if (File.Exists(JobFile) && File.ReadAllText(JobFile) is var earlier && SlurmClient.IsQueued(earlier) != false)
        {
            tell($"Slurm job {earlier} is still working on this analysis.");
            return earlier;
        }

        int[] unfinished = Unfinished(StoredShard.Finished(plan, count, results));
        if (unfinished.Length == 0)
        {
            tell($"All {count} shards are finished already.");
            return null;
        }

        // In a log's name Slurm expands %, unless it is doubled, and a backslash would turn all expansion off.
        string log = _folder.Contains('\\')
            ? throw new InputException($"Slurm cannot write logs to {_folder}, whose name has a backslash. Give another folder with --out.")
            : Path.Combine(_folder.Replace("%", "%%", StringComparison.Ordinal), "slurm-%A_%a.log");
        string job = SlurmClient.Submit(
            script,
            ["--job-name=oav", $"--output={log}", .. options, $"--array={JobScript.Ranges(unfinished)}"]
        );
        File.WriteAllText(JobFile, job);
        tell($"Submitted shards {JobScript.Ranges(unfinished)} of {count} as Slurm job {job}.");
        return job;
    }

    /// <summary>Waits for the job, if there is one, and returns all the shards.</summary>
    /// <exception cref="SlurmException">Some did not finish, or the wait was cut short.</exception>
    public List<StoredShard> Wait(string? job, RunContext context)
    {
        DateTime lastAnswer = DateTime.UtcNow;
        for (
            double pause = 0.5;
            job is not null && SlurmClient.IsQueued(job) is var queued && queued != false;
            pause = Math.Min(15, pause * 1.2)
        )
        {
            lastAnswer = queued is null ? lastAnswer : DateTime.UtcNow;
            context.Progress(
                "Shards",
                (double)StoredShard.Under(results).Count(stored => stored.Shard.Count == count && stored.Fingerprint == plan.Fingerprint)
                    / count
            );
            if (
                context.Options.Cancellation.WaitHandle.WaitOne(TimeSpan.FromSeconds(pause))
                || DateTime.UtcNow - lastAnswer > LongestSilence
            )
            {
                throw new SlurmException(
                    $"{(queued is null ? "squeue does not answer" : "Interrupted")}. Slurm job {job} goes on: run this command again to wait for it, or stop it with scancel."
                );
            }
        }

        // A shared file system can take a while to show what another node wrote.
        List<StoredShard> finished = StoredShard.Finished(plan, count, results);
        for (int attempt = 0; attempt < 3 && finished.Count < count && !context.Options.Cancellation.WaitHandle.WaitOne(1000); attempt++)
        {
            finished = StoredShard.Finished(plan, count, results);
        }

        if (Unfinished(finished) is [int first, ..] failed)
        {
            string log = Path.Combine(_folder, FormattableString.Invariant($"slurm-{job?.Split(';')[0]}_{first}.log"));
            string last =
                File.Exists(log) && File.ReadLines(log).LastOrDefault(line => line.Length > 0) is { } line
                    ? $"{log} ends: {line}"
                    : $"The logs are in {_folder}.";
            throw new SlurmException(
                $"Shards {JobScript.Ranges(failed)} of {count} did not finish. Run this command again to redo only those.\n{last}"
            );
        }

        return finished;
    }

    private int[] Unfinished(List<StoredShard> finished) =>
        [.. Enumerable.Range(1, count).Except(finished.Select(stored => stored.Shard.Number))];
}
