using System.ComponentModel;
using System.Diagnostics;

namespace Oav.Cli;

/// <summary>Slurm's own commands. Arguments go to them as they are, through no shell.</summary>
internal static class SlurmClient
{
    /// <summary>Submits a script, and returns the job as <c>ID</c> or <c>ID;CLUSTER</c>.</summary>
    /// <exception cref="InputException">sbatch is missing, or refuses the job.</exception>
    public static string Submit(string script, IEnumerable<string> options)
    {
        (int status, string output, string error) = Call("sbatch", ["--parsable", .. options], script);
        return status == 0 && output.Trim().Split('\n')[^1] is [>= '0' and <= '9', ..] job
            ? job
            : throw new InputException(
                $"sbatch did not take the job: {error.Trim().ReplaceLineEndings(" ")} Check the options given with --sbatch."
            );
    }

    /// <summary>Whether any task of a job is waiting or running; null if Slurm does not answer.</summary>
    public static bool? IsQueued(string job)
    {
        string[] parts = job.Split(';');
        (int status, string output, string error) = Call(
            "squeue",
            ["--noheader", "--format=%i", $"--jobs={parts[0]}", .. parts.Skip(1).Select(cluster => $"--clusters={cluster}")],
            ""
        );
        return status == 0 ? output.Split('\n').Any(line => line.StartsWith(parts[0], StringComparison.Ordinal))
            : error.Contains("Invalid job id", StringComparison.OrdinalIgnoreCase) ? false
            : null;
    }

    private static (int Status, string Output, string Error) Call(string program, IEnumerable<string> arguments, string input)
    {
        try
        {
            using Process process = Process.Start(
                new ProcessStartInfo(program, arguments)
                {
                    RedirectStandardInput = true,
                    RedirectStandardOutput = true,
                    RedirectStandardError = true,
                }
            )!;
            Task<string> output = process.StandardOutput.ReadToEndAsync(),
                error = process.StandardError.ReadToEndAsync();
            try
            {
                process.StandardInput.Write(input);
                process.StandardInput.Close();
            }
            catch (IOException)
            {
                // It has already refused its options, and says why on standard error.
            }

            process.WaitForExit();
            return (process.ExitCode, output.Result, error.Result);
        }
        catch (Win32Exception exception)
        {
            throw new InputException(
                $"Slurm's {program} cannot be started. Run this on a node that can submit jobs, or split the work yourself with --shard.",
                exception
            );
        }
    }
}
