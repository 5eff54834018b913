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

    public bool? Auto { get; init; }

    public int? MaxBoards { get; init; }

    public string? Start { get; init; }

    public ulong? Seed { get; init; }

    public int? Trials { get; init; }

    public PairingKind? Pairing { get; init; }

    public string? Network { get; init; }

    /// <summary>By the keys of <see cref="MediumSetting"/>. They override the network's.</summary>
    public IReadOnlyDictionary<string, double> Medium { get; init; } = new Dictionary<string, double>();

    public double? Tick { get; init; }

    public double? Limit { get; init; }

    public bool? SaveRank { get; init; }

    /// <summary>Naming a network drops the defaults' settings of the medium.</summary>
    public RunOptions Over(RunOptions defaults) => new()
    {
        N = N ?? defaults.N,
        Auto = Auto ?? defaults.Auto,
        MaxBoards = MaxBoards ?? defaults.MaxBoards,
        Start = Start ?? defaults.Start,
        Seed = Seed ?? defaults.Seed,
        Trials = Trials ?? defaults.Trials,
        Pairing = Pairing ?? defaults.Pairing,
        Network = Network ?? defaults.Network,
        Medium = Network is null ? Overlay(Medium, defaults.Medium) : Medium,
        Tick = Tick ?? defaults.Tick,
        Limit = Limit ?? defaults.Limit,
        SaveRank = SaveRank ?? defaults.SaveRank,
    };

    public RunPlan Plan(ProtocolChoice protocol)
    {
        RunPlan plan = Auto is true ? PlanCounting(protocol)
            : MaxBoards is null ? new(protocol.Build(N ?? DefaultBoards).ForBoards())
            : throw new InputException("--max-boards is for boards that count themselves. Add --auto.");
        return plan with
        {
            Start = Start ?? plan.Start,
            Pairing = Pairing ?? plan.Pairing,
            Medium = BuildMedium(),
            Tick = Tick is { } tick ? Micros.FromMilliseconds(tick) : plan.Tick,
            SaveRank = SaveRank ?? false,
            Limit = Limit,
        };
    }

    private static Dictionary<string, double> Overlay(IReadOnlyDictionary<string, double> top, IReadOnlyDictionary<string, double> bottom) =>
        top.UnionBy(bottom, entry => entry.Key).ToDictionary();

    private RunPlan PlanCounting(ProtocolChoice protocol)
    {
        int n = N ?? DefaultBoards;
        ProtocolModel model = protocol.Build(Math.Max(n, PopulationProtocol.MinAgents)).ForBoards();
        AutoSizing auto = new(protocol, MaxBoards ?? Math.Max(n, AutoSizing.DefaultMaxBoards));
        return new RunPlan(model) { Auto = auto, Starting = n, Pairing = PairingKind.Thrifty };
    }

    private MediumOptions BuildMedium()
    {
        Dictionary<string, double> values = Overlay(Medium, Networks.SettingsOf(Network));
        MediumOptions medium = new();
        if (values.TryGetValue("latency", out double latency))
        {
            values.TryAdd("jitter", latency * medium.Jitter / medium.Latency);
        }

        foreach (MediumSetting setting in MediumSetting.All.Where(setting => values.ContainsKey(setting.Key)))
        {
            setting.Set(medium, values[setting.Key]);
        }

        return medium.Jitter <= medium.Latency
            ? medium
            : throw new InputException($"--jitter {values["jitter"]} is more than the latency of {medium.Latency / 1000.0} ms, so frames would arrive before they left.");
    }
}
