using SwarmRank.Core;
using SwarmRank.Core.Protocols;
using SwarmRank.Engine;

namespace SwarmRank.Experiments.Tuning;

/// <param name="MaxStates">At least what <see cref="Counters.Least"/> takes.</param>
/// <param name="Trials">How many confirm the choice. The rest of the work is in proportion.</param>
internal sealed record TuningRequest(int N, int MaxStates, string Start, ulong Seed, int Trials);

/// <summary>A set of constants, measured on seeds that had no part in choosing it.</summary>
internal sealed record Candidate(StableModel Model, Measurement Time);

internal sealed record Recovery(string Start, Measurement Chosen, Measurement Paper);

/// <param name="TradeOff">The fastest found within other budgets, and the choice, by states. One that is no faster than a smaller one is left out.</param>
/// <param name="Recoveries">The starts that were not tuned for.</param>
internal sealed record TuningResult(Candidate Chosen, Candidate Paper, IReadOnlyList<Candidate> TradeOff, int LargestBudget, IReadOnlyList<Recovery> Recoveries)
{
    public bool AlwaysFinished => Chosen.Time.Unfinished is null && Recoveries.All(recovery => recovery.Chosen.Unfinished is null);
}

/// <summary>Finds StableRanking's fastest constants within a state budget, confirms them, and looks at what other budgets buy.</summary>
internal sealed class Tuner(TuningRequest request, Runner runner, ReportProgress report)
{
    /// <summary>How much to slow the pace when nothing within a tight budget keeps up.</summary>
    private const int PaceStep = 4;

    /// <summary>Other budgets, as multiples of the states that the paper's constants take beyond the n ranks.</summary>
    private static readonly double[] OtherBudgets = [0.25, 0.5, 0.75, 1, 2];

    private readonly Sampler _sampler = new(request.Seed, runner);
    private readonly SeededRandom _random = new(request.Seed);

    /// <summary>Side figures get a part of the trials.</summary>
    private int FewerTrials => Math.Max(request.Trials / 4, Math.Min(request.Trials, 16));

    /// <summary>Null if no constants that fit finish in a useful time.</summary>
    public TuningResult? Run()
    {
        (int n, int maxStates, string start, _, int trials) = request;
        report("Measuring the paper's constants", "");
        Candidate paper = Confirm(Constants.Paper, trials);
        double paperPace = paper.Time.Interactions?.Mean ?? TrialSpec.DefaultLimit(n);
        Counters[] hints = [TunedConstants.For(n), Counters.Of(Constants.Paper, n)];
        Counters? best = null;
        for (double pace = paperPace; best is null; pace *= PaceStep)
        {
            if (pace > PaceStep * PaceStep * paperPace)
            {
                return null;
            }

            // A slower pace costs more for each trial, and gets fewer.
            best = Search(maxStates, hints, pace, (int)(2 * trials * paperPace / pace));
        }

        report("Confirming on fresh seeds", "");
        Candidate chosen = Confirm(best.ToConstants(n), trials);
        Recovery[] recoveries =
        [
            .. Starts.All.Except([start]).Select(other => new Recovery(other, Measure(chosen.Model, other, FewerTrials), Measure(paper.Model, other, FewerTrials))),
        ];

        List<Candidate> others = [chosen];
        int[] budgets = [.. OtherBudgets.Select(share => n + (int)(share * (paper.Model.Rules.StateCount - n)))];
        foreach (int budget in budgets)
        {
            if (budget != maxStates && budget >= Counters.Least(n).States(n) && Search(budget, [best, .. hints], paperPace, FewerTrials) is { } found && found != best)
            {
                others.Add(Confirm(found.ToConstants(n), FewerTrials));
            }
        }

        return new TuningResult(chosen, paper, Frontier(others, chosen), Math.Max(maxStates, budgets[^1]), recoveries);
    }

    private static List<Candidate> Frontier(List<Candidate> candidates, Candidate chosen)
    {
        List<Candidate> frontier = [];
        double fastest = double.PositiveInfinity;
        foreach (Candidate candidate in candidates.OrderBy(candidate => candidate.Model.Rules.StateCount))
        {
            double mean = candidate.Time.Interactions?.Mean ?? double.PositiveInfinity;
            if (mean < fastest || candidate == chosen)
            {
                frontier.Add(candidate);
                fastest = Math.Min(fastest, mean);
            }
        }

        return frontier;
    }

    private Counters? Search(int maxStates, Counters[] hints, double pace, int trialsPerRace) =>
        new ConstantSearch(request.N, request.Start, _sampler, _random).Best(maxStates, hints, pace, trialsPerRace, race => report($"Searching within {maxStates:N0} states", race));

    private Candidate Confirm(Constants constants, int count)
    {
        StableModel model = new(request.N, constants);
        return new Candidate(model, Measure(model, request.Start, count));
    }

    private Measurement Measure(StableModel model, string from, int count) => _sampler.Measure(new TrialSpec(model, 0) { Start = from }, count);
}
