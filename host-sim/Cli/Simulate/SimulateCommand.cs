using System.CommandLine;
using SwarmRank.Cli.Shell;
using SwarmRank.Cli.Sweeps;

namespace SwarmRank.Cli.Simulate;

internal sealed class SimulateCommand : ISubcommand
{
    public Command Create(Terminal terminal)
    {
        Command command = new("simulate", "Time the protocol under the paper's ideal scheduler. Lists, as in -n 128,256, sweep every combination.");
        SimulateOptions grid = new(command);
        TrialOptions trials = new(command, "Trials of each setting. Default: 1.");
        SweepOptions sweep = new(command);
        command.SetAction(parsed => sweep.Run(parsed, grid.Read(parsed).Plan(trials.Trials(parsed) ?? 1), trials.Seed(parsed), trials.Threads(parsed), terminal));
        return command;
    }
}
