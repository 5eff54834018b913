using System.CommandLine;
using SwarmRank.Cli.Shell;
using SwarmRank.Core;
using SwarmRank.Core.Protocols;
using SwarmRank.Experiments;
using SwarmRank.Experiments.Tuning;
using SwarmRank.Verification;

namespace SwarmRank.Cli.Verify;

internal sealed class VerifyCommand : ISubcommand
{
    private const int DefaultMebibytes = 1024;

    /// <summary>Up to here, solving takes seconds.</summary>
    private const int MostSolvedUnasked = 3_000_000;

    private readonly Option<int?> _size = Options.Size("The number of agents.");
    private readonly Option<bool> _solve = new("--solve") { Description = $"Solve for the exact times past {MostSolvedUnasked:N0} configurations too." };
    private readonly Option<bool> _search = new("--search") { Description = "Search for slow starts by simulation, for an n too large to check. Proves nothing." };
    private readonly Option<bool> _printed = new("--printed-timeout") { Description = "Use the election timeout as the paper prints it, which deadlocks." };
    private readonly Option<int?> _memory = Options.Number("--max-memory", $"Refuse a check that needs more. Default: {DefaultMebibytes}.", 1, 1 << 20, "MIB");
    private readonly Option<bool> _json = Options.Json();

    public Command Create(Terminal terminal)
    {
        _size.Required = true;
        Command command = new("verify", "Check self-stabilization over every configuration, and solve for the exact mean and worst times.")
        {
            _size, _solve, _search, _printed, _memory, _json,
        };
        ProtocolOptions protocol = new(command);
        ScenarioOptions scenario = new(command);
        TrialOptions trials = new(command, "With --search: the trials that confirm a start. The search takes about ten times as many. Default: by n.");
        command.SetAction(parsed =>
        {
            ProtocolModel model = protocol.Read(parsed).Build(parsed.GetValue(_size)!.Value);
            if (parsed.GetValue(_printed))
            {
                model = new PrintedTimeoutModel(model as StableModel ?? throw new InputException($"--printed-timeout is for --protocol stable, not {model.Name}."));
            }

            scenario.Check(parsed, model);
            Runner runner = new(trials.Threads(parsed), terminal.Cancellation);
            VerifyReport report = new(terminal, model, parsed.GetValue(_json));
            if (parsed.GetValue(_search))
            {
                CheckSearchable(parsed, model);
                ulong seed = trials.Seed(parsed) ?? TrialOptions.DrawSeed(terminal);
                int count = trials.Trials(parsed) ?? Sampler.DefaultTrials(model.N) / 2;
                SearchResult found = ProgressDisplay.While(terminal, progress => new SlowStartSearch(model, seed, count, runner, progress).Run());
                string comment = $"The slowest start that swarmrank verify --search met with seed {seed}. Slower ones may exist.";
                report.Print(found, seed, scenario.Save(parsed, terminal, model, found.States, comment));
                return found.Slowest.Unfinished is null ? ExitCode.Done : ExitCode.AnswerIsNo;
            }

            bool withTimes = Plan(parsed, model, mustSolve: parsed.GetValue(_solve) || scenario.IsNamed(parsed));
            Verdict verdict = ProgressDisplay.While(terminal, progress => new Verifier(model.Rules, runner, progress).Run(withTimes));
            report.Print(verdict, verdict.Worst is { } worst
                ? scenario.Save(parsed, terminal, model, worst.States, $"The worst start, by swarmrank verify: {worst.MeanInteractions:G6} interactions on average.")
                : scenario.Save(parsed, terminal, model, verdict.Trap?.States, "A start that never reaches a ranking, by swarmrank verify."));
            return verdict.SelfStabilizing ? ExitCode.Done : ExitCode.AnswerIsNo;
        });
        return command;
    }

    private void CheckSearchable(ParseResult parsed, ProtocolModel model)
    {
        string? fault = parsed.GetValue(_solve) ? "it contradicts --solve. Drop one of them"
            : !model.IsSelfStabilizing ? $"{model.Name} runs from its own initial state only. 'swarmrank simulate' measures how often it fails"
            : model.N > Sampler.MaxAgents ? $"it takes hundreds of trials, so -n is at most {Sampler.MaxAgents}. 'swarmrank simulate --start' runs single starts at any n"
            : null;
        if (fault is not null)
        {
            throw new InputException($"--search: {fault}.");
        }
    }

    /// <summary>Whether to solve for times. Refuses a size that does not fit, before anything is allocated.</summary>
    private bool Plan(ParseResult parsed, ProtocolModel model, bool mustSolve)
    {
        long machine = GC.GetGCMemoryInfo().TotalAvailableMemoryBytes;
        long limit = Math.Min((long)(parsed.GetValue(_memory) ?? DefaultMebibytes) << 20, machine);
        Footprint solving = Footprint.Of(model.Rules, withTimes: true);
        Footprint needed = mustSolve ? solving : Footprint.Of(model.Rules, withTimes: false);
        if (needed.Fits(limit))
        {
            return mustSolve || (solving.Fits(limit) && solving.Log10Configurations <= Math.Log10(MostSolvedUnasked));
        }

        string remedy = !model.IsSelfStabilizing || model.N > Sampler.MaxAgents ? "Use a smaller -n, or 'swarmrank simulate'" : "Add --search to look for slow starts instead";
        throw new InputException(
            $"n = {model.N} has {needed.Configurations} configurations of {model.Rules.StateCount:N0} states. {(mustSolve ? "Solving" : "Checking")} them " +
            $"would take {needed.Memory} of memory, {(needed.Addressable ? $"and the limit is {limit >> 20:N0} MiB" : "more than can be indexed")}. " +
            $"{remedy}{(needed.Fits(machine) ? ", or raise --max-memory" : "")}.");
    }
}
