using SwarmRank.Core;
using SwarmRank.Experiments.Results;

namespace SwarmRank.Experiments.Sweeps;

/// <summary>A plan with its seed. Jobs are numbered setting by setting, and each is decided by its number alone.</summary>
internal sealed class Sweep
{
    private readonly string _digest;

    public Sweep(SweepPlan plan, ulong firstSeed, Shard shard)
    {
        (Plan, FirstSeed, Shard) = (plan, firstSeed, shard);
        _digest = Digest.OfSweep(Cells.Select(cell => cell.Setting), Jobs, firstSeed);
    }

    public SweepPlan Plan { get; }

    public ulong FirstSeed { get; }

    public Shard Shard { get; }

    public IReadOnlyList<Cell> Cells => Plan.Cells;

    public int Jobs => Plan.Jobs;

    public IEnumerable<int> JobsOfShard => Enumerable.Range(0, Jobs).Where(job => Shard.Holding(job, Shard.Count) == Shard);

    /// <summary>The seed that the sweep behind these saved trials started from.</summary>
    public static ulong? FirstSeedOf(IReadOnlyList<TrialRecord> saved) => saved is [{ Seed: { } seed, Place: { } place }, ..] ? seed - (ulong)place.Trial : null;

    public int CellOf(int job) => job / Plan.Trials;

    public int TrialOf(int job) => job % Plan.Trials;

    public ulong SeedOf(int job) => FirstSeed + (ulong)TrialOf(job);

    public TrialRecord Record(int job, TrialRecord trial) =>
        trial with { Setting = Cells[CellOf(job)].Setting, Seed = SeedOf(job), Place = new Place(_digest, job, Jobs, TrialOf(job), Shard) };

    /// <summary>Takes over trials from an earlier run. That run may have had fewer trials or settings, but none that this one lacks.</summary>
    public IReadOnlyList<TrialRecord> Adopt(IReadOnlyList<TrialRecord> saved, string path)
    {
        Dictionary<Setting, int> cellOf = Cells.Index().ToDictionary(cell => cell.Item.Setting, cell => cell.Index);
        HashSet<int> seen = [];
        return [.. saved.Select(trial =>
        {
            Place place = trial.Place!.Value;
            int job = cellOf.GetValueOrDefault(trial.Setting) * Plan.Trials + place.Trial;
            string? misfit = !cellOf.ContainsKey(trial.Setting) ? $"trials that this command does not ask for ({trial.Setting})"
                : place.Trial >= Plan.Trials ? $"more trials than --trials {Plan.Trials}"
                : trial.Seed != SeedOf(job) ? $"trials from --seed {trial.Seed - (ulong)place.Trial}, not {FirstSeed}"
                : place.Shard != Shard ? $"shard {place.Shard}, not {Shard}"
                : Shard.Holding(job, Shard.Count) != Shard ? "a shard of a sweep with other options"
                : !seen.Add(job) ? $"job {place.Job} twice"
                : null;
            return misfit is null
                ? Record(job, trial)
                : throw new InputException($"{path} holds {misfit}, so it is left alone. Repeat the command that wrote it, or name another --output.");
        })];
    }
}
