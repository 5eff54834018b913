using System.CommandLine;
using SwarmRank.Cli.Shell;
using SwarmRank.Core;
using SwarmRank.Core.Protocols;
using SwarmRank.Experiments;
using SwarmRank.Experiments.Tuning;

namespace SwarmRank.Cli.Tune;

internal sealed class TuneCommand : ISubcommand
{
    private const int MaxBits = 32;

    public Command Create(Terminal terminal)
    {
        Option<int?> size = Options.Size("The number of agents.");
        size.Required = true;
        Option<int?> maxStates = Options.Number("--max-states", "The most states to use. Default: as many as the paper's constants take.", 1, int.MaxValue, "S");
        Option<int?> maxBits = Options.Number("--max-bits", "The most bits that a state may take.", 1, MaxBits, "B");
        Option<string?> protocol = Options.Choice("--protocol", "The protocol to tune.", [StableModel.ProtocolName], refusedLater: ProtocolCatalog.Names);
        Option<string?> start = Options.Choice("--start", "The start to be fastest from. Default: cold.", Starts.All);
        Option<bool> json = Options.Json();
        Command command = new("tune", "Search for the fastest constants within a state budget.") { size, maxStates, maxBits, protocol, start, json };
        TrialOptions trials = new(command, "The trials that confirm the choice. The search takes about twenty times as many. Default: by n.");
        command.SetAction(parsed =>
        {
            if (parsed.GetValue(protocol) is { } other and not StableModel.ProtocolName)
            {
                throw new InputException($"--protocol {other}: tune searches the constants of {StableModel.ProtocolName} alone. Leave the option out, or compare settings with 'swarmrank simulate'.");
            }

            int n = parsed.GetValue(size)!.Value;
            if (n > Sampler.MaxAgents)
            {
                throw new InputException($"tuning takes hundreds of trials, so -n is at most {Sampler.MaxAgents}. --constants tuned answers at once for any n.");
            }

            int budget = (parsed.GetValue(maxStates), parsed.GetValue(maxBits)) switch
            {
                (not null, not null) => throw new InputException("--max-states and --max-bits both set the budget. Drop one of them."),
                ({ } states, _) => states,
                (_, { } bits) => (int)Math.Min(1L << bits, int.MaxValue),
                _ => new StableModel(n, Constants.Paper).Rules.StateCount,
            };
            int least = Counters.Least(n).States(n);
            if (budget < least)
            {
                return No($"no constants fit {budget:N0} states: the fewest at n = {n} is {least:N0}.");
            }

            ulong seed = trials.Seed(parsed) ?? TrialOptions.DrawSeed(terminal);
            TuningRequest request = new(n, budget, parsed.GetValue(start) ?? Starts.Cold, seed, trials.Trials(parsed) ?? Sampler.DefaultTrials(n));
            Runner runner = new(trials.Threads(parsed), terminal.Cancellation);
            if (ProgressDisplay.While(terminal, progress => new Tuner(request, runner, progress).Run()) is not { } result)
            {
                return No($"the constants that fit {budget:N0} states were all far slower than the paper's, and were cut short.");
            }

            TuneReport.Print(terminal, request, result, parsed.GetValue(json));
            return result.AlwaysFinished ? ExitCode.Done : No("a trial with these constants did not finish.");
        });
        return command;

        int No(string cause)
        {
            terminal.Error.WriteLine($"swarmrank: {cause} Allow more states.");
            return ExitCode.AnswerIsNo;
        }
    }
}
