using System.Globalization;
using SwarmRank.Cli.Shell;
using SwarmRank.Core.Protocols;
using SwarmRank.Experiments.Tuning;
using SwarmRank.Verification;

namespace SwarmRank.Cli.Verify;

/// <summary>Prints a check or a search, as text or JSON.</summary>
internal sealed class VerifyReport(Terminal terminal, ProtocolModel model, bool asJson)
{
    private const int MaxLines = 24;

    public void Print(Verdict verdict, string? scenario)
    {
        if (asJson)
        {
            WriteJson("exhaustive", new
            {
                verdict.Configurations,
                verdict.SelfStabilizing,
                Closed = verdict.Escape is null,
                Silent = verdict.Escape is null ? verdict.Noise is null : (bool?)null,
                verdict.Trapped,
                Trap = verdict.Trap is { } trap ? new { States = trap.States.Select(model.Format), Path = trap.Path?.Select(Format) } : null,
                SuccessProbability = Settled(verdict.ColdSuccess),
                MeanInteractions = Settled(verdict.ColdMean),
                WorstStart = verdict.Worst is { } worst ? new { States = worst.States.Select(model.Format), MeanInteractions = Settled(worst.MeanInteractions) } : null,
                Scenario = scenario,
            });
            return;
        }

        Heading($"{verdict.Configurations:N0} configurations");
        Row("Closed", verdict.Escape is { } escape
            ? $"no: {model.Format(escape.U)} {model.Format(escape.V)} gives states {escape.NextU} and {escape.NextV}"
            : "yes: no interaction leaves the state set");
        if (verdict.Escape is null)
        {
            Row("Silent", verdict.Noise is { } noise ? $"no: {Format(noise)}" : "yes: no interaction changes a ranking");
            Row("Trapped", verdict.Trapped == 0 ? "none: every configuration can reach a ranking" : $"{verdict.Trapped:N0} configurations can never reach a ranking");
            PrintTrapAndTimes(verdict);
        }

        Saved(scenario);
        terminal.Out.WriteLine(verdict.SelfStabilizing ? $"Self-stabilizing at n = {model.N}."
            : model.IsSelfStabilizing ? $"Not self-stabilizing at n = {model.N}."
            : $"Not self-stabilizing, and not meant to be: {model.Name} is for the cold start alone.");
    }

    public void Print(SearchResult found, ulong seed, string? scenario)
    {
        if (asJson)
        {
            WriteJson("search", new
            {
                Seed = seed,
                found.StartsTried,
                Configurations = (long?)null,
                Trapped = (long?)null,
                MeanInteractions = found.Cold?.Interactions?.Mean,
                found.Cold?.Interactions?.Margin,
                WorstStart = new
                {
                    States = found.States.Select(model.Format),
                    MeanInteractions = found.Slowest.Interactions?.Mean,
                    found.Slowest.Interactions?.Margin,
                    found.Slowest.Unfinished,
                },
                Scenario = scenario,
            });
            return;
        }

        Heading($"a search of {found.StartsTried:N0} {(found.StartsTried == 1 ? "start" : "starts")} with seed {seed}");
        if (found.Cold is { } cold)
        {
            Row("Cold start", Describe(cold));
        }

        Row(found.Cold is null ? "Cold start" : "Slowest found", Describe(found.Slowest));
        Configuration(found.States);
        Saved(scenario);
        terminal.Out.WriteLine(found.Slowest.Unfinished is null
            ? "This is a search, not a proof: slower starts, or traps, may exist."
            : "This is a search, not a proof: that trial met a trap, or is only very slow.");
    }

    /// <summary>Six digits are what the solver's tolerance vouches for.</summary>
    private static double? Settled(double? value) => value is { } known ? double.Parse($"{known:G6}", CultureInfo.InvariantCulture) : null;

    private static string Describe(Measurement time) => time.Interactions is { } sample
        ? $"{sample.Mean:N1}{(sample.Margin is { } margin ? $" ± {margin:N1}" : "")} interactions on average, over {sample.Count:N0} trials"
        : $"no ranking after {time.Unfinished?.Interactions:N0} interactions, in the trial with seed {time.Unfinished?.Seed}";

    private void WriteJson(string method, object findings) => terminal.WriteJson(
        new { Version = 1, Method = method, Protocol = model.Name, model.N, Constants = model.Multipliers, PrintedTimeout = model is PrintedTimeoutModel, States = model.Rules.StateCount },
        findings);

    private void PrintTrapAndTimes(Verdict verdict)
    {
        if (verdict.Trap is { } trap)
        {
            Row("", "such as");
            Configuration(trap.States);
            if (trap.Path is { } path)
            {
                Row("", path.Count == 0 ? "which is the cold start" : $"which the cold start reaches in {path.Count} interactions");
                Lines([.. path.Select(Format)]);
            }
        }

        string unsolved = verdict.Unsettled ? "the equations did not settle, which suggests a very slow swarm" : "add --solve for the exact figure";
        Row("Cold start", verdict switch
        {
            { ColdMean: { } mean } => $"{Settled(mean):#,0.#####} interactions on average, exactly",
            { ColdSuccess: null } => $"may end in a trap; {unsolved}",
            { ColdSuccess: < 1 and double success } => $"reaches a ranking with probability {success:G6}, and a trap with {1 - success:G6}",
            _ => $"always reaches a ranking; {unsolved}",
        });
        if (verdict.Worst is { } worst)
        {
            Row("Worst start", $"{Settled(worst.MeanInteractions):#,0.#####} interactions on average, exactly");
            Configuration(worst.States);
        }
        else if (verdict is { Unsettled: true, ColdMean: not null })
        {
            Row("Worst start", unsolved);
        }
    }

    private void Heading(string scope)
    {
        string[] parts = [model.Name, $"n = {model.N}", model.Multipliers.ToString(), model is PrintedTimeoutModel ? "the timeout as printed" : ""];
        terminal.Out.WriteLine($"{string.Join(", ", parts.Where(part => part.Length > 0))}: {model.Rules.StateCount:N0} states, {scope}");
    }

    private void Saved(string? scenario)
    {
        if (scenario is not null)
        {
            Row("Saved", $"{scenario}, for 'swarmrank run --scenario'");
        }
    }

    /// <summary>One line a state, but one in all for a run of ranks that are held once each.</summary>
    private void Configuration(int[] states)
    {
        List<(int First, int Last, int Agents)> runs = [];
        foreach ((int state, int agents) in states.CountBy(state => state))
        {
            if (agents == 1 && runs is [.., (_, int last, 1)] && last == state - 1 && state < model.N)
            {
                runs[^1] = runs[^1] with { Last = state };
            }
            else
            {
                runs.Add((state, state, agents));
            }
        }

        Lines([.. runs.Select(run => run.First == run.Last ? $"{run.Agents} × {model.Format(run.First)}" : $"1 each of {model.Format(run.First)} to {model.Format(run.Last)}")]);
    }

    private void Lines(string[] lines)
    {
        foreach (string line in lines.Length <= MaxLines ? lines : [.. lines[..(MaxLines / 2)], $"... {lines.Length - MaxLines} more, in --json", .. lines[^(MaxLines / 2)..]])
        {
            Row("", $"  {line}");
        }
    }

    private void Row(string label, string text) => terminal.Out.WriteLine($"  {label,-15}{text}");

    private string Format(Interaction step) => $"{model.Format(step.U)} {model.Format(step.V)} -> {model.Format(step.NextU)} {model.Format(step.NextV)}";
}
