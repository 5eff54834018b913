using SwarmRank.Engine;
using SwarmRank.Experiments.Statistics;

namespace SwarmRank.Experiments.Tuning;

/// <summary>A trial that hit its limit or failed.</summary>
internal sealed record UnfinishedTrial(ulong Seed, long Interactions);

/// <summary>Interactions to a ranking on consecutive seeds. It ends at the first trial that does not finish, which leaves no figures.</summary>
internal sealed record Measurement(ulong FirstSeed, Sample? Interactions, UnfinishedTrial? Unfinished);

/// <summary>Runs trials for a search, and hands out each seed once, so that a confirmation shares none with what it confirms.</summary>
internal sealed class Sampler(ulong seed, Runner runner)
{
    /// <summary>A search takes a thousand trials or more, which is minutes here.</summary>
    public const int MaxAgents = 4096;

    private ulong _nextSeed = seed;

    public Runner Runner => runner;

    /// <summary>Fewer as trials get dearer.</summary>
    public static int DefaultTrials(int n) => Math.Clamp(256_000 / n, 64, 10_000);

    /// <summary>The first of <paramref name="count"/> seeds that nothing has used.</summary>
    public ulong TakeSeeds(int count)
    {
        ulong first = _nextSeed;
        _nextSeed += (ulong)count;
        return first;
    }

    public TrialOutcome Run(TrialSpec spec)
    {
        runner.Cancellation.ThrowIfCancellationRequested();
        return Simulator.Run(spec, EngineKind.Fast, runner.Cancellation);
    }

    public Measurement Measure(TrialSpec spec, int trials)
    {
        ulong first = TakeSeeds(trials);
        long[] interactions = new long[trials];
        int? unfinished = runner.FirstFailure(trials, (trial, _) =>
        {
            TrialOutcome outcome = Run(spec with { Seed = first + (ulong)trial });
            interactions[trial] = outcome.Interactions;
            return outcome.Stabilized;
        });
        return unfinished is { } index
            ? new Measurement(first, null, new UnfinishedTrial(first + (ulong)index, interactions[index]))
            : new Measurement(first, new Sample(interactions.Select(count => (double)count)), null);
    }
}
