using SwarmRank.Engine;
using SwarmRank.Experiments.Results;
using SwarmRank.Experiments.Statistics;

namespace SwarmRank.Reports;

/// <summary>A seed replays its trial, so a repeat is no new evidence.</summary>
internal static class Repeats
{
    /// <summary>Of trials that differ only in their limit, the longest stays. It sorts, since a table of a million seeds would outweigh the trials.</summary>
    public static IEnumerable<TrialRecord> Without(IEnumerable<TrialRecord> trials)
    {
        IReadOnlyList<TrialRecord[]> settings = Grouping.By(trials, setting => setting with { Limit = null });
        foreach (TrialRecord[] same in settings)
        {
            Array.Sort(same, Compare);
        }

        return Once(settings);
    }

    private static IEnumerable<TrialRecord> Once(IReadOnlyList<TrialRecord[]> settings)
    {
        foreach (TrialRecord[] sorted in settings)
        {
            for (int start = 0, end; start < sorted.Length; start = end)
            {
                for (end = start + 1; end < sorted.Length && Compare(sorted[start], sorted[end]) == 0;)
                {
                    end++;
                }

                foreach (TrialRecord trial in end == start + 1 ? [sorted[start]] : Distinct(sorted[start..end]))
                {
                    yield return trial;
                }
            }
        }
    }

    /// <summary>A trial whose seed was rounded is known by its place.</summary>
    private static int Compare(TrialRecord one, TrialRecord other) => one.Seed is not null || other.Seed is not null
        ? Nullable.Compare(one.Seed, other.Seed)
        : (one.Place?.Job, one.Place?.Sweep).CompareTo((other.Place?.Job, other.Place?.Sweep));

    /// <summary>Releases can differ in what a seed gives, and then both trials count.</summary>
    private static IEnumerable<TrialRecord> Distinct(TrialRecord[] same) =>
        same.Where(trial => trial.Reason != StopReason.Limit).DistinctBy(trial => (trial.Interactions, trial.Resets)).DefaultIfEmpty(same.MaxBy(trial => trial.Interactions)!);
}
