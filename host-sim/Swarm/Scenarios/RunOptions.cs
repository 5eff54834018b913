using System.Collections.Immutable;
using SwarmRank.Core;
using SwarmRank.Core.Protocols;
using SwarmRank.Link;
using SwarmRank.Protocol;
using SwarmRank.Swarm.Medium;
using SwarmRank.Swarm.Trials;

namespace SwarmRank.Swarm.Scenarios;

/// <summary>The options that a scenario and the command line share, in their units. Null is "not given".</summary>
internal sealed record RunOptions
{
    public const int DefaultBoards = 16;
    public const int MaxTrials = 1_000_000;

    public int? N { get; init; }

    public string? Start { get; init; }

    public ulong? Seed { get; init; }

    public int? Trials { get; init; }

    public double? Limit { get; init; }

    /// <summary>The settings of the medium override it.</summary>
    public string? Network { get; init; }

    public bool IsAuto => Settings.GetValueOrDefault(RunSetting.Auto.Key) is true;

    /// <summary>By the keys of <see cref="RunSetting"/>.</summary>
    private ImmutableDictionary<string, object> Settings { get; init; } = [];

    public RunOptions With(string key, object value) => this with { Settings = Settings.SetItem(RunSetting.Named(key).Key, value) };

    /// <summary>Naming a network drops the defaults' settings of the medium.</summary>
    public RunOptions Over(RunOptions defaults) => new()
    {
        N = N ?? defaults.N,
        Start = Start ?? defaults.Start,
        Seed = Seed ?? defaults.Seed,
        Trials = Trials ?? defaults.Trials,
        Limit = Limit ?? defaults.Limit,
        Network = Network ?? defaults.Network,
        Settings = defaults.Settings.RemoveRange(Network is null ? [] : MediumSetting.All.Select(setting => setting.Key)).SetItems(Settings),
    };

    public RunPlan Plan(ProtocolChoice protocol)
    {
        int n = N ?? DefaultBoards;
        int? maxBoards = (int?)(double?)Settings.GetValueOrDefault(RunSetting.MaxBoards.Key);
        if (!IsAuto && (maxBoards is not null || n == 1))
        {
            throw new InputException(n == 1
                ? $"-n must be a whole number from 2 to {RunPlan.MaxBoards}, not '1'. A lone board needs --auto."
                : "--max-boards is for boards that count themselves. Add --auto.");
        }

        RunPlan plan = new(protocol.Build(Math.Max(n, PopulationProtocol.MinAgents)).ForBoards()) { Start = Start ?? Starts.Cold, Limit = Limit, Medium = BuildMedium() };
        if (IsAuto)
        {
            plan = plan with { Auto = new AutoSizing(protocol, maxBoards ?? Math.Max(n, AutoSizing.DefaultMaxBoards)), Starting = n, Pairing = PairingKind.Thrifty };
        }

        return RunSetting.All.Aggregate(plan, (sofar, setting) => setting.Apply is { } apply && Settings.TryGetValue(setting.Key, out object? value) ? apply(sofar, value) : sofar);
    }

    private MediumOptions BuildMedium()
    {
        double? ValueOf(string key) => (double?)Settings.GetValueOrDefault(key) ?? (Networks.SettingsOf(Network).TryGetValue(key, out double value) ? value : null);
        double? jitter = ValueOf("jitter") ?? ValueOf("latency") * MediumSetting.UsualJitter;
        MediumOptions medium = new();
        foreach (MediumSetting setting in MediumSetting.All)
        {
            if ((setting.Key == "jitter" ? jitter : ValueOf(setting.Key)) is { } value)
            {
                setting.Set(medium, value);
            }
        }

        return medium.Jitter <= medium.Latency
            ? medium
            : throw new InputException($"--jitter {jitter} is more than the latency of {medium.Latency / 1000.0} ms, so frames would arrive before they left.");
    }
}
