using SwarmRank.Experiments;
using SwarmRank.Experiments.Tuning;
using SwarmRank.Protocol;

namespace SwarmRank.Verification;

/// <summary>
/// Checks self-stabilization over every configuration. The chain is finite, so if rankings are silent and every
/// configuration can reach one, the uniform scheduler gets there with probability 1.
/// </summary>
internal sealed class Verifier(PopulationProtocol rules, Runner runner, ReportProgress report)
{
    /// <summary>A mean time whose equations hold to within this has at most this relative error.</summary>
    private const double TimeTolerance = 1e-7;

    /// <summary>A probability's error is at most this, times the mean number of interactions until the matter is decided.</summary>
    private const double ProbabilityTolerance = 1e-12;

    private const int ReportsOfASearch = 10_000;

    private readonly ConfigurationSpace _space = new(rules.AgentCount, rules.StateCount);

    private long Cold => _space.NumberOf(Enumerable.Repeat(rules.PowerOnState, rules.AgentCount));

    private MoveTable Forward => field ??= new MoveTable(_space, rules, backward: false);

    /// <summary>Check with <see cref="Footprint"/> first that it fits.</summary>
    public Verdict Run(bool withTimes)
    {
        int[] states = [.. Enumerable.Range(0, rules.StateCount)];
        Verdict verdict = new(_space.Count)
        {
            Escape = First(states, pair => (uint)pair.NextU >= states.Length || (uint)pair.NextV >= states.Length),
        };
        if (verdict.Escape is not null)
        {
            return verdict;
        }

        MoveTable backward = new(_space, rules, backward: true);
        ConfigurationSet trapped = Search("Searching back from the rankings", backward, Rankings(), new SearchProgress(_space.Count).Describe).Invert();
        verdict = verdict with
        {
            Noise = First([.. states.Where(state => rules.RankOf(state) > 0)], pair => rules.RankOf(pair.U) != rules.RankOf(pair.V) && !pair.IsIdle),
            Trapped = trapped.Count(),
        };
        if (verdict.Trapped == 0 && !withTimes)
        {
            return verdict with { ColdSuccess = 1 };
        }

        // Nobody knows beforehand how much the cold start reaches.
        ConfigurationSet fromCold = Search("Searching on from the cold start", Forward, [Cold], visited => $"{visited:N0} of at most {_space.Count:N0}");
        long? trappedFromCold = fromCold.FirstAlsoIn(trapped);
        verdict = verdict with
        {
            Trap = trappedFromCold is { } nearest ? TrapTracer.Trace(rules, _space, trapped) ?? new Trap(_space.StatesOf(nearest), null)
                : trapped.FirstAlsoIn(trapped) is { } any ? new Trap(_space.StatesOf(any), null)
                : null,
            ColdSuccess = trappedFromCold is null ? 1 : null,
        };
        return !withTimes ? verdict
            : trappedFromCold is null ? SolveTimes(verdict, fromCold)
            : SolveSuccess(verdict, fromCold.Subtract(trapped));
    }

    /// <summary>What the cold start can reach is closed, and holds the slow cycle of resets. The rest drains into it in a few sweeps.</summary>
    private Verdict SolveTimes(Verdict verdict, ConfigurationSet fromCold)
    {
        ChainSolver solver = new(_space, Forward, runner);
        ConfigurationSet rest = fromCold.Copy().Invert();
        if (!Solve(solver, "Solving for the cold start", fromCold, cost: 1, TimeTolerance))
        {
            return verdict with { Unsettled = true };
        }

        verdict = verdict with { ColdMean = solver.Values[Cold] };
        if (verdict.Trapped > 0)
        {
            return verdict;
        }

        if (!Solve(solver, "Solving for every other start", rest, cost: 1, TimeTolerance))
        {
            return verdict with { Unsettled = true };
        }

        double worst = solver.Values.Max();
        return verdict with { Worst = new WorstStart(_space.StatesOf(Array.IndexOf(solver.Values, worst)), worst) };
    }

    private Verdict SolveSuccess(Verdict verdict, ConfigurationSet undecided)
    {
        ChainSolver solver = new(_space, Forward, runner);
        foreach (long ranking in Rankings())
        {
            solver.Values[ranking] = 1;
        }

        return Solve(solver, "Solving for the chance of success", undecided, cost: 0, ProbabilityTolerance)
            ? verdict with { ColdSuccess = Math.Clamp(solver.Values[Cold], 0, Math.BitDecrement(1.0)) }
            : verdict with { Unsettled = true };
    }

    private bool Solve(ChainSolver solver, string stage, ConfigurationSet unknowns, double cost, double tolerance)
    {
        foreach (long ranking in Rankings())
        {
            unknowns.Remove(ranking);
        }

        int sweeps = 0;
        return solver.Solve(unknowns, cost, tolerance, change => report(stage, $"sweep {++sweeps}, off by {change:0.0e0}, done at {tolerance:0e0}"));
    }

    private ConfigurationSet Search(string stage, MoveTable moves, IEnumerable<long> sources, Func<long, string> describe)
    {
        report(stage, describe(0));

        // Words for every stretch would cost a sparse level more than its work.
        (long step, long due) = (Math.Max(1, _space.Count / ReportsOfASearch), 0);
        return new Flood(_space, moves, runner).From(sources, visited =>
        {
            if (visited >= due || visited == _space.Count)
            {
                due = visited + step;
                report(stage, describe(visited));
            }
        });
    }

    /// <summary>A protocol may have several states with one rank, and so several rankings.</summary>
    private IEnumerable<long> Rankings()
    {
        ILookup<int, int> byRank = Enumerable.Range(0, rules.StateCount).ToLookup(rules.RankOf);
        return Enumerable.Range(1, rules.AgentCount)
            .Aggregate((IEnumerable<int[]>)[[]], (partial, rank) => partial.SelectMany(_ => byRank[rank], (states, state) => (int[])[.. states, state]))
            .Select(_space.NumberOf);
    }

    private Interaction? First(int[] states, Func<Interaction, bool> isWrong) =>
        Interaction.Among(rules, states).Where(isWrong).Cast<Interaction?>().FirstOrDefault();
}
