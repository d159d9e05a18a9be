namespace Oav.Host.Solving;

/// <summary>The weights of one target of a job, checked and in order.</summary>
/// <param name="Index">Which target.</param>
/// <param name="Sites">The sites of the network that have weight.</param>
/// <param name="Values">Their weights; empty for optimal weights that nothing needs.</param>
internal readonly record struct WeighedTarget(int Index, int[] Sites, double[] Values)
{
    /// <summary>A condition of the estimator's own that the weights do not meet; null if there is none.</summary>
    public string? Unmet { get; init; }

    /// <summary>Reads what an estimator returned.</summary>
    /// <exception cref="PluginException">Those are no weights on the network.</exception>
    public static WeighedTarget Read(AssessmentJob job, int index, HostNetwork network)
    {
        Weights weights = job.Weights[index];
        var optimal = weights as OptimalWeights;
        int[] sites = [.. weights.Sites];
        double[] values = [.. optimal?.Solution ?? weights.Values];
        bool isForeign = optimal is not null && optimal.Network != network;
        string? fault = isForeign
            ? "weights that belong to another network; Network.Sum converts them"
            : Sort(sites, values, network.Members.Length);
        return fault is null
            ? new WeighedTarget(index, sites, values) { Unmet = optimal?.Unmet }
            : throw new PluginException(job.Estimator, $"returned {fault}, for '{job.Result.Targets[index].Name}'.");
    }

    /// <summary>Puts weights in order of site, and returns what is wrong with them, if anything.</summary>
    private static string? Sort(int[] sites, double[] values, int count)
    {
        if (sites.Length != values.Length)
        {
            return $"{values.Length} weights for {sites.Length} sites";
        }

        if (!Array.TrueForAll(values, double.IsFinite))
        {
            return "a weight that is NaN or infinite";
        }

        Array.Sort(sites, values);
        for (int i = 0; i < sites.Length; i++)
        {
            if (sites[i] <= (i == 0 ? -1 : sites[i - 1]) || sites[i] >= count)
            {
                return $"a weight for site {sites[i]}, which is repeated or not among the {count} sites";
            }
        }

        return null;
    }
}
