using SwarmRank.Core.Protocols;
using SwarmRank.Engine;

namespace SwarmRank.Experiments.Results;

/// <summary>What stays the same along one curve, while n varies.</summary>
/// <param name="Constants">A preset and what overrides it, such as <c>paper wait=3</c>. Empty for another protocol at its defaults.</param>
/// <param name="Engine">The engine of <c>simulate</c>, or the backend and radio faults of <c>run</c>.</param>
/// <param name="Until">One of <see cref="Goals"/>.</param>
internal sealed record Series(string Protocol, string Constants, string Start, string Engine, string Until);

/// <summary>Where a trial that goes well stops.</summary>
internal static class Goals
{
    public const string Stable = "stable";
    public const string LastMilestone = "last-milestone";

    public static IReadOnlyList<string> All { get; } = [Stable, LastMilestone];
}

/// <summary>Everything but the seed that decides a trial.</summary>
internal sealed record Setting(Series Series, int N, Multipliers Multipliers, long States, long? Limit)
{
    public override string ToString()
    {
        (string protocol, string constants, string start, string engine, string until) = Series;
        return $"n {N}, protocol {protocol}, {(constants.Length > 0 ? $"constants {constants}, " : "")}start {start}, engine {engine}, until {until}, limit {Limit}";
    }
}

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
internal sealed record Place(string Sweep, int Job, int Jobs, int Trial, Shard Shard)
{
    public const int MaxJobs = 1_000_000;
}

/// <summary>One finished trial.</summary>
/// <param name="Seed">Null when a spreadsheet has rounded it.</param>
/// <param name="Place">Null for a trial of <c>run</c>.</param>
/// <param name="Seconds">Simulated time, for a trial of <c>run</c>.</param>
internal sealed record TrialRecord(Setting Setting, ulong? Seed, TrialOutcome Outcome, Place? Place, double? Seconds = null);
