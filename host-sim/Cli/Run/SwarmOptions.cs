using System.CommandLine;
using SwarmRank.Cli.Shell;
using SwarmRank.Core;
using SwarmRank.Core.Protocols;
using SwarmRank.Swarm.Scenarios;
using SwarmRank.Swarm.Trials;

namespace SwarmRank.Cli.Run;

/// <summary>The options of <c>run</c> that say what is run. The command line overrides the scenario.</summary>
internal sealed class SwarmOptions
{
    private readonly Option<int?> _size = Options.Number("-n", $"The number of boards, up to {RunPlan.MaxBoards}. With --auto, those that start. Default: {RunOptions.DefaultBoards}.", 1, RunPlan.MaxBoards);
    private readonly Option<string?> _scenario = Options.Path("--scenario", "A TOML file of options, states and faults, or a shipped scenario's name.");
    private readonly Option<string?> _start = Options.Choice("--start", "Where the boards begin. Default: cold.", Starts.All);
    private readonly Option<string?> _network = Options.Choice("--network", "A realistic set of the radio's settings below, each of which overrides it.", Networks.Names);
    private readonly (string Key, Option Option)[] _medium = [.. MediumSetting.All.Select(setting => (setting.Key, OptionFor(setting)))];
    private readonly Option<double?> _tick = Options.Number("--tick", "How often a virtual board wakes. Default: 10.", RunPlan.MinTick, RunPlan.MaxTick, "MS");
    private readonly Option<double?> _limit = Options.Number("--limit", "Simulated time after which a trial gives up. Default: 3600 + 150 n, and that again for each fault.", 0, RunPlan.MaxSeconds, "SECONDS");
    private readonly Option<bool?> _saveRank = new("--save-rank") { Description = "Give the boards storage, so that a rank outlives a reboot." };
    private readonly NodeSetupOptions _nodes;
    private readonly TrialOptions _trials;

    public SwarmOptions(Command command)
    {
        foreach (Option option in (Option[])[_size, _scenario, _start, _network, .. _medium.Select(setting => setting.Option), _tick, _limit, _saveRank])
        {
            command.Options.Add(option);
        }

        _nodes = new NodeSetupOptions(command, RunPlan.MaxBoards);
        _trials = new TrialOptions(command);
    }

    public (RunPlan Plan, ulong? Seed, int Trials, int Threads) Read(ParseResult parsed, Terminal terminal)
    {
        Scenario scenario = parsed.GetValue(_scenario) is { } path ? Scenario.Load(path) : Scenario.None;
        RunOptions typed = new()
        {
            N = parsed.GetValue(_size),
            Start = parsed.GetValue(_start),
            Seed = _trials.Seed(parsed),
            Trials = _trials.Trials(parsed),
            Auto = _nodes.Auto(parsed),
            MaxBoards = _nodes.MaxBoards(parsed),
            Pairing = _nodes.Pairing(parsed),
            Network = parsed.GetValue(_network),
            Medium = _medium.Where(setting => ValueOf(setting.Option, parsed) is not null).ToDictionary(setting => setting.Key, setting => ValueOf(setting.Option, parsed)!.Value),
            Tick = parsed.GetValue(_tick),
            Limit = parsed.GetValue(_limit),
            SaveRank = parsed.GetValue(_saveRank),
        };
        RunOptions merged = typed.Over(scenario.Options);
        if (merged is { N: 1, Auto: not true })
        {
            throw new InputException($"-n must be a whole number from 2 to {RunPlan.MaxBoards}, not '1'. A lone board needs --auto.");
        }

        ProtocolChoice protocol = _nodes.Protocol(parsed, merged.Auto is true, scenario.Protocol, scenario.NamesConstants);
        RunPlan plan = scenario.Plan(protocol, typed, option => parsed.Tokens.Any(token => token.Value == option));
        return (plan with { Key = _nodes.Key(parsed, terminal) }, merged.Seed, merged.Trials ?? 1, _trials.Threads(parsed));
    }

    private static Option OptionFor(MediumSetting setting) => setting.IsWhole
        ? Options.Number($"--{setting.Key}", setting.Help, (int)setting.Min, (int)setting.Max, setting.Unit)
        : Options.Number($"--{setting.Key}", setting.Help, setting.Min, setting.Max, setting.Unit);

    private static double? ValueOf(Option option, ParseResult parsed) => option is Option<int?> whole ? parsed.GetValue(whole) : parsed.GetValue((Option<double?>)option);
}
