using SwarmRank.Core;
using SwarmRank.Core.Protocols;
using SwarmRank.Engine;
using SwarmRank.Protocol;

namespace SwarmRank.Experiments.Tuning;

/// <summary>Searches the counters W, L, D and R for the least mean time within a budget: races, each among the last one's winners and their neighbours.</summary>
internal sealed class ConstantSearch(int n, string start, Sampler sampler, SeededRandom random)
{
    private const int Generations = 4;
    private const int Parents = 3;

    /// <summary>An entrant this many times slower than the pace is cut short, so that hopeless ones cost little.</summary>
    private const int Patience = 3;

    /// <summary>Far past every optimum, and well within what the options take.</summary>
    private const int MaxMultiplier = 100;

    private readonly int _k = PopulationProtocol.CeilLog2(n);

    /// <summary>Null if nothing that fits came near <paramref name="pace"/>, a mean time.</summary>
    /// <param name="hints">Where to start. They need not fit the budget, but the least counters must.</param>
    /// <param name="trials">How many to spend on each race.</param>
    public Counters? Best(int maxStates, IEnumerable<Counters> hints, double pace, int trials, Action<string> onRace)
    {
        List<Counters> field = [.. hints.Select(hint => Fit(hint, maxStates)).Distinct()];
        for (int generation = 0; generation < Generations; generation++)
        {
            onRace($"race {generation + 1} of {Generations + 1}");
            double spread = 1.5 * Math.Pow(0.6, generation);
            int size = Race.FieldSizeFor(trials);
            List<Counters> parents = field;
            field = [.. parents.Concat(Enumerable.Range(0, 4 * size).Select(_ => Fit(Mutate(parents[random.Below(parents.Count)], spread), maxStates))).Distinct().Take(size)];
            List<Standing<Counters>> standings = RunRace(field, trials, Parents, pace);
            field = [.. standings.Select(standing => standing.Entrant)];

            // A winner's score flatters it, the more so on few trials.
            pace = Math.Min(pace, standings[0].Score * (1 + 1 / Math.Sqrt(standings[0].Trials)));
        }

        onRace($"race {Generations + 1} of {Generations + 1}");
        Standing<Counters> winner = RunRace(field, trials, 1, pace)[0];
        return winner.Score < (Patience - 1) * pace ? winner.Entrant : null;
    }

    private List<Standing<Counters>> RunRace(List<Counters> field, int trials, int winners, double pace)
    {
        // The engine keeps its tables with the model, so each is built once.
        var specs = field.ToDictionary(counters => counters, counters => new TrialSpec(new StableModel(n, counters.ToConstants(n)), 0) { Start = start });
        return Race.Run(sampler, field, trials, winners, (counters, seed) => Score(specs[counters], seed, pace));
    }

    private double Score(TrialSpec spec, ulong firstSeed, double pace)
    {
        long allowance = (long)(Patience * Race.BatchSize * pace) + 1, spent = 0;
        for (uint trial = 0; trial < Race.BatchSize && spent < allowance; trial++)
        {
            spent += sampler.Run(spec with { Seed = firstSeed + trial, Limit = allowance - spent }).Interactions;
        }

        return (double)spent / Race.BatchSize;
    }

    /// <summary>Half of the children take the longest timer that fits, since the best constants mostly lie on that edge.</summary>
    private Counters Mutate(Counters parent, double spread) => new(
        Vary(parent.Wait, spread / 2),
        random.Below(2) == 0 ? 2 * parent.Live : Vary(parent.Live, spread / 2),
        Vary(parent.Delay, spread),
        Vary(parent.Reset, spread));

    /// <summary>Rounds at random, so that a small counter moves too.</summary>
    private int Vary(int counter, double spread) => (int)(counter * Math.Exp(spread * (2 * random.NextDouble() - 1)) + random.NextDouble());

    /// <summary>Shortens the timer to fit the budget, and the other counters if that is not enough.</summary>
    private Counters Fit(Counters wanted, int maxStates)
    {
        int most = MaxMultiplier * _k;
        Counters counters = new(Math.Clamp(wanted.Wait, 1, most), Math.Clamp(wanted.Live, 2 * _k, most), Math.Clamp(wanted.Delay, 1, most), Math.Clamp(wanted.Reset, 1, most));
        while (counters.LongestLive(n, maxStates) < 2 * _k)
        {
            counters = new Counters((counters.Wait + 1) / 2, counters.Live, (counters.Delay + 1) / 2, (counters.Reset + 1) / 2);
        }

        return counters with { Live = Math.Min(counters.Live, counters.LongestLive(n, maxStates)) };
    }
}
