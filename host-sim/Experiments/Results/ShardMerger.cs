using SwarmRank.Core;

namespace SwarmRank.Experiments.Results;

/// <param name="Trials">In the order and form that one machine writes them.</param>
/// <param name="MissingShards">Shards of which no trial was found.</param>
/// <param name="UnfinishedShards">Shards of which only some trials were found.</param>
internal sealed record MergedSweep(IReadOnlyList<TrialRecord> Trials, int Jobs, int Shards, IReadOnlyList<int> MissingShards, IReadOnlyList<int> UnfinishedShards)
{
    public bool IsComplete => Trials.Count == Jobs;
}

/// <summary>Joins the shards of one sweep.</summary>
internal static class ShardMerger
{
    public static MergedSweep Merge(IReadOnlyList<ResultFile> files)
    {
        SortedDictionary<int, (TrialRecord Trial, ResultFile File)> byJob = [];
        (Place Place, string Path)? first = null;
        foreach (ResultFile file in files)
        {
            if (file.RoundedCell is { } cell)
            {
                throw new InputException($"{file.Path}: another program has rounded large numbers, such as {cell}. Merge the file that the sweep wrote.");
            }

            foreach (TrialRecord trial in file.Trials)
            {
                Place place = trial.Place ?? throw new InputException($"{file.Path} comes from a single run, which has no shards. Give it to report as it is.");
                first ??= (place, file.Path);
                CheckSameSweep(first.Value, (place, file.Path));
                if (!byJob.TryAdd(place.Job, (trial with { Place = place with { Shard = Shard.Whole } }, file)))
                {
                    throw new InputException($"Shard {place.Shard} is repeated: job {place.Job} is in {byJob[place.Job].File.Path} and again in {file.Path}. Give each shard once.");
                }
            }
        }

        Place sweep = first?.Place ?? throw new InputException("These files hold no finished trial. Run the shards first.");
        if (byJob.Count == sweep.Jobs && Digest.OfSweep(byJob.Values.Select(entry => entry.Trial.Setting).Distinct(), sweep.Jobs, byJob[0].Trial.Seed!.Value) != sweep.Sweep)
        {
            throw new InputException("The settings in these files are not those of their sweep, so a file was edited. Merge the files that the sweep wrote.");
        }

        int shards = sweep.Shard.Count;
        Dictionary<int, int> found = byJob.Keys.CountBy(job => Shard.Holding(job, shards).Index).ToDictionary();
        return new MergedSweep(
            [.. byJob.Values.Select(entry => entry.Trial)],
            sweep.Jobs,
            shards,
            [.. Enumerable.Range(1, shards).Where(index => !found.ContainsKey(index))],
            [.. found.Keys.Where(index => found[index] < (sweep.Jobs - index) / shards + 1).Order()]);
    }

    private static void CheckSameSweep((Place Place, string Path) first, (Place Place, string Path) other)
    {
        if ((first.Place.Sweep, first.Place.Jobs) != (other.Place.Sweep, other.Place.Jobs))
        {
            throw new InputException($"{first.Path} and {other.Path} come from different sweeps. Shards must share every option and the --seed; report takes unrelated files.");
        }

        if (first.Place.Shard.Count != other.Place.Shard.Count)
        {
            throw new InputException($"{first.Path} is shard {first.Place.Shard}, but {other.Path} is shard {other.Place.Shard}. Give the shards of one split.");
        }
    }
}
