using System.CommandLine;
using SwarmRank.Swarm.Scenarios;

namespace SwarmRank.Cli.Shell;

/// <summary><c>--trials</c>, <c>--seed</c> and <c>--threads</c>. Trial i runs with the seed plus i, so each can be replayed alone.</summary>
internal sealed class TrialOptions
{
    private readonly Option<int?> _trials;
    private readonly Option<ulong?> _seed = Options.Number<ulong>("--seed", "The first trial's seed. Default: one is drawn and printed.", 0, ulong.MaxValue);
    private readonly Option<int?> _threads = Options.Number("--threads", "Trials to run at once. Default: one a core.", 1, 1024);

    public TrialOptions(Command command, string trialsDescription = "How many trials to run. Default: 1.")
    {
        _trials = Options.Number("--trials", trialsDescription, 1, RunOptions.MaxTrials);
        command.Options.Add(_trials);
        command.Options.Add(_seed);
        command.Options.Add(_threads);
    }

    /// <summary>Short enough to type again, and to survive a spreadsheet.</summary>
    public static ulong DrawSeed(Terminal terminal)
    {
        ulong seed = (ulong)Random.Shared.Next(1, 1_000_000_000);
        terminal.Error.WriteLine($"Seed {seed}. Pass --seed {seed} to repeat this run.");
        return seed;
    }

    public int? Trials(ParseResult parsed) => parsed.GetValue(_trials);

    public ulong? Seed(ParseResult parsed) => parsed.GetValue(_seed);

    public int Threads(ParseResult parsed) => parsed.GetValue(_threads) ?? Environment.ProcessorCount;
}
