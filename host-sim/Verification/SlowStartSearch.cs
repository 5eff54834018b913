using SwarmRank.Core;
using SwarmRank.Core.Protocols;
using SwarmRank.Engine;
using SwarmRank.Experiments;
using SwarmRank.Experiments.Tuning;

namespace SwarmRank.Verification;

/// <summary>The slowest start that a search met, or one with a trial that did not finish. It proves nothing of other starts.</summary>
/// <param name="Cold">Null if the cold start itself is the one that did not finish.</param>
internal sealed record SearchResult(int[] States, Measurement Slowest, Measurement? Cold, int StartsTried);

/// <summary>Breeds starts for slowness, where there are too many configurations to check.</summary>
internal sealed class SlowStartSearch(ProtocolModel model, ulong seed, int trials, Runner runner, ReportProgress report)
{
    private const int Generations = 5;
    private const int Parents = 4;

    private readonly SeededRandom _random = new(seed);
    private readonly Sampler _sampler = new(seed, runner);

    public SearchResult Run()
    {
        int[] coldStates = [.. Enumerable.Repeat(model.Rules.PowerOnState, model.N)];
        report("Measuring the cold start", "");
        Measurement cold = _sampler.Measure(SpecOf(coldStates), trials);
        if (cold.Unfinished is not null)
        {
            return new SearchResult(coldStates, cold, null, 1);
        }

        List<int[]> field = [coldStates, .. NamedStarts()];
        int size = Race.FieldSizeFor(2 * trials), tried = field.Count;
        for (int generation = 1; generation <= Generations; generation++)
        {
            report("Searching for slow starts", $"generation {generation} of {Generations}");
            for (int parents = field.Count; field.Count < size; tried++)
            {
                field.Add(generation == 1 ? Invent() : Mutate(field[_random.Below(parents)]));
            }

            List<Standing<int[]>> standings = Race.Run(_sampler, field, 2 * trials, generation == Generations ? 1 : Parents, Slowness);
            field = [.. standings.Select(standing => standing.Entrant)];
            if (double.IsInfinity(standings[0].Score))
            {
                Measurement replay = new Sampler(standings[0].FirstSeed, runner).Measure(SpecOf(field[0]), standings[0].Trials);
                return new SearchResult(field[0], replay, cold, tried);
            }
        }

        report("Confirming on fresh seeds", "");
        return new SearchResult(field[0], _sampler.Measure(SpecOf(field[0]), trials), cold, tried);
    }

    private TrialSpec SpecOf(int[] states) => new(model, 0) { States = states };

    /// <summary>Negative, since the least score wins a race. A trial that does not finish wins outright.</summary>
    private double Slowness(int[] states, ulong firstSeed)
    {
        double total = 0;
        for (uint trial = 0; trial < Race.BatchSize && double.IsFinite(total); trial++)
        {
            TrialOutcome outcome = _sampler.Run(SpecOf(states) with { Seed = firstSeed + trial });
            total -= outcome.Stabilized ? outcome.Interactions : double.PositiveInfinity;
        }

        return total / Race.BatchSize;
    }

    private IEnumerable<int[]> NamedStarts() => Starts.All.Except([Starts.Cold]).Select(start => Sorted(model.Start(start, _random)));

    /// <summary>Uniform starts all behave alike. Slow ones have structure: a ranking that is nearly right, or a swarm in step.</summary>
    private int[] Invent()
    {
        int common = AnyState();
        bool ranked = _random.Below(2) == 0;
        ILookup<int, int> byRank = Enumerable.Range(0, model.Rules.StateCount).ToLookup(model.Rules.RankOf);
        return Mutate([.. Enumerable.Range(1, model.N).Select(rank => ranked ? byRank[rank].FirstOrDefault(common) : common)]);
    }

    /// <summary>Sets a run of agents, short more often than long, to one state: a new one, another agent's, or a neighbour of its own.</summary>
    private int[] Mutate(int[] parent)
    {
        int[] child = [.. parent];
        int length = (int)Math.Pow(model.N, _random.NextDouble() * _random.NextDouble());
        int first = _random.Below(model.N - length + 1);
        int state = _random.Below(3) switch
        {
            0 => AnyState(),
            1 => parent[_random.Below(model.N)],
            _ => Math.Clamp(parent[first] + _random.Below(17) - 8, 0, model.Rules.StateCount - 1),
        };
        child.AsSpan(first, length).Fill(state);
        return Sorted(child);
    }

    private int AnyState() => _random.Below(model.Rules.StateCount);

    private static int[] Sorted(int[] states) => [.. states.Order()];
}
