using SwarmRank.Experiments.Statistics;
using SwarmRank.Swarm.Trials;
using SwarmRank.Swarm.Virtual;

namespace SwarmRank.Benchmarks;

internal static class VirtualTrials
{
    /// <summary>With the seeds from 1 on.</summary>
    public static TrialResult[] Trials(RunPlan plan, int count) =>
    [
        .. Enumerable.Range(1, count).AsParallel().Select(seed =>
        {
            using SwarmTrial trial = new(plan, (ulong)seed, new VirtualBackend(), null, CancellationToken.None);
            return trial.Finish();
        }),
    ];

    public static double Median(TrialResult[] results) => new Sample(results.Select(result => result.Seconds)).Median;
}
