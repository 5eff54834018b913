using System.CommandLine;
using SwarmRank.Cli.Shell;
using SwarmRank.Cli.Sweeps;
using SwarmRank.Core;
using SwarmRank.Core.Keys;
using SwarmRank.Core.Protocols;
using SwarmRank.Experiments.Sweeps;
using SwarmRank.Protocol;
using SwarmRank.Swarm.Scenarios;
using SwarmRank.Swarm.Trials;

namespace SwarmRank.Cli.Run;

/// <summary>Every combination of what <c>run</c> was given.</summary>
internal sealed record RunRequest(IReadOnlyList<(ProtocolChoice Choice, RunPlan Plan)> Settings, ulong? Seed, int Trials, int Threads);

/// <summary>The options of <c>run</c> that say what is run. Most take a list. The command line overrides the scenario.</summary>
internal sealed class SwarmOptions
{
    private readonly Option<int[]?> _sizes = Options.Numbers(
        "-n", $"The number of boards, up to {RunPlan.MaxBoards}. With --auto, those that start. Default: {RunOptions.DefaultBoards}.", 1, RunPlan.MaxBoards);

    private readonly Option<string?> _scenario = Options.Path("--scenario", "A TOML file of options, states and faults, or a shipped scenario's name.", "NAME|FILE");
    private readonly Option<string[]?> _starts = Lists.OfNames("--start", "Where the boards begin. Default: cold.", Starts.All);
    private readonly Option<string[]?> _networks = Lists.OfNames("--network", "A realistic set of the radio's settings below, each of which overrides it.", Networks.Names);
    private readonly (RunSetting Setting, Option Option)[] _settings = [.. RunSetting.Typed.Select(setting => (setting, OptionFor(setting)))];
    private readonly Option<double?> _limit = Options.Number("--limit", "Simulated time after which a trial gives up. Default: 3600 + 150 n, and that again for each fault.", 0, RunPlan.MaxSeconds, "SECONDS");
    private readonly KeyOption _key;
    private readonly ProtocolLists _protocols;
    private readonly TrialOptions _trials;

    public SwarmOptions(Command command)
    {
        Array.ForEach<Option>([_sizes, _scenario, _starts, _networks, .. _settings.Select(typed => typed.Option), _limit], command.Options.Add);
        _key = new KeyOption(command);
        _protocols = new ProtocolLists(command, ProtocolCatalog.NamesForBoards);
        _trials = new TrialOptions(command, "Trials of each setting. Default: 1.");
    }

    public RunRequest Read(ParseResult parsed, Terminal terminal)
    {
        Scenario scenario = parsed.GetValue(_scenario) is { } path ? Scenario.Load(path) : Scenario.None;
        RunOptions[] typed = Combine(parsed);
        RunOptions merged = typed[0].Over(scenario.Options);
        IReadOnlyList<ProtocolChoice> choices = _protocols.Read(parsed).Choices(
            Math.Max(merged.N ?? RunOptions.DefaultBoards, PopulationProtocol.MinAgents),
            scenario.Protocol,
            name => merged.IsAuto && !(scenario.NamesConstants && name == scenario.Protocol.Name) ? AutoSizing.DefaultPresetOf(name) : null);
        SweepPlan.CheckSettings((double)choices.Count * typed.Length);
        SwarmKey? key = _key.Read(parsed, terminal);
        bool WasTyped(string option) => parsed.Tokens.Any(token => token.Value == option);
        return new RunRequest(
            [.. from choice in choices from options in typed select (choice, scenario.Plan(choice, options, WasTyped) with { Key = key })], merged.Seed, merged.Trials ?? 1, _trials.Threads(parsed));
    }

    private static Option OptionFor(RunSetting setting) => setting switch
    {
        { Choices: { } names } => Lists.OfNames($"--{setting.Key}", setting.Help!, names),
        { Range: { IsWhole: true } range } => Options.Numbers($"--{setting.Key}", setting.Help!, (int)range.Min, (int)range.Max, range.Unit),
        { Range: { } range } => Options.Numbers($"--{setting.Key}", setting.Help!, range.Min, range.Max, range.Unit),
        _ => new Option<bool?>($"--{setting.Key}") { Description = setting.Help },
    };

    private static object[] ValuesOf(Option option, ParseResult parsed) => option switch
    {
        Option<string[]?> names => [.. parsed.GetValue(names) ?? []],
        Option<int[]?> wholes => [.. (parsed.GetValue(wholes) ?? []).Select(value => (double)value)],
        Option<double[]?> numbers => [.. parsed.GetValue(numbers) ?? []],
        _ => parsed.GetValue((Option<bool?>)option) is { } flag ? [flag] : [],
    };

    /// <summary>The sizes vary fastest, so that each series stands together.</summary>
    private RunOptions[] Combine(ParseResult parsed)
    {
        RunOptions[] all = [new() { Seed = _trials.Seed(parsed), Trials = _trials.Trials(parsed), Limit = parsed.GetValue(_limit) }];
        void Multiply<T>(T[]? values, Func<RunOptions, T, RunOptions> set)
        {
            SweepPlan.CheckSettings((double)all.Length * (values?.Length ?? 0));
            all = values is [_, ..] ? [.. all.SelectMany(_ => values, set)] : all;
        }

        Multiply(parsed.GetValue(_starts), (options, start) => options with { Start = start });
        Multiply(parsed.GetValue(_networks), (options, network) => options with { Network = network });
        foreach ((RunSetting setting, Option option) in _settings)
        {
            Multiply(ValuesOf(option, parsed), (options, value) => options.With(setting.Key, value));
        }

        Multiply(parsed.GetValue(_sizes)?.Order().ToArray(), (options, n) => options with { N = n });
        return all;
    }
}
