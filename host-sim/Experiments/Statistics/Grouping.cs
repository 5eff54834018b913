using SwarmRank.Experiments.Results;

namespace SwarmRank.Experiments.Statistics;

internal static class Grouping
{
    /// <summary>As GroupBy, but it counts first. Arrays that double as they grow would leave several times their size as garbage.</summary>
    /// <param name="keyOf">Asked once for each distinct setting.</param>
    public static IReadOnlyList<TrialRecord[]> By<TKey>(IEnumerable<TrialRecord> trials, Func<Setting, TKey> keyOf)
        where TKey : notnull
    {
        Dictionary<Setting, int> groupOf = new(ReferenceEqualityComparer.Instance);
        OrderedDictionary<TKey, int> sizes = [];
        foreach (TrialRecord trial in trials)
        {
            if (!groupOf.TryGetValue(trial.Setting, out int group))
            {
                sizes.TryAdd(keyOf(trial.Setting), 0, out group);
                groupOf[trial.Setting] = group;
            }

            sizes.SetAt(group, sizes.GetAt(group).Value + 1);
        }

        TrialRecord[][] groups = [.. sizes.Values.Select(size => new TrialRecord[size])];
        int[] filled = new int[groups.Length];
        foreach (TrialRecord trial in trials)
        {
            int group = groupOf[trial.Setting];
            groups[group][filled[group]++] = trial;
        }

        return groups;
    }
}
