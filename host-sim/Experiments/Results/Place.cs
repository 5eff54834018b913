namespace SwarmRank.Experiments.Results;

/// <summary>Part <paramref name="Index"/> of <paramref name="Count"/>, from 1. Jobs are dealt out in turn, so parts cost about the same.</summary>
internal readonly record struct Shard(int Index, int Count)
{
    public static Shard Whole { get; } = new(1, 1);

    public static Shard Holding(int job, int count) => new(job % count + 1, count);

    public override string ToString() => $"{Index}/{Count}";
}

/// <summary>Where a trial belongs in its sweep. Every row carries this, so a file needs no manifest to be resumed or merged.</summary>
/// <param name="Sweep">From <see cref="Digest.OfSweep"/>.</param>
/// <param name="Job">From 0, over all settings.</param>
/// <param name="Trial">From 0, within its setting. The seed is the sweep's first seed plus this.</param>
internal readonly record struct Place(string Sweep, int Job, int Jobs, int Trial, Shard Shard)
{
    public const int MaxJobs = 1_000_000;
}
