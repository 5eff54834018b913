using SwarmRank.Core.Protocols;
using SwarmRank.Swarm.Trials;
using SwarmRank.Swarm.Virtual;

namespace SwarmRank.Swarm.Scenarios;

/// <summary>Writes a plan as the scenario that gives it back. Every text in it is a name or a state of ours, so none needs escaping.</summary>
internal static class ScenarioWriter
{
    /// <param name="plan">Its faults are all timed from the start.</param>
    public static string Write(ProtocolChoice protocol, RunPlan plan, ulong seed, string backend)
    {
        // A TOML integer is signed, and a key is a secret.
        bool seedFits = seed <= long.MaxValue;
        string options = (backend == VirtualBackend.BackendName ? "" : $" --on {backend}") + (plan.Key is null ? "" : " --key-file KEY") + (seedFits ? "" : $" --seed {seed}");
        (string, object?)[] settings =
        [
            ("version", Scenario.FormatVersion),
            ("seed", seedFits ? seed : null),
            ("n", plan.N),
            ("protocol", protocol.Name),
            ("constants", protocol.Preset),
            .. protocol.Overrides.Set.Select(multiplier => (multiplier.Name, (object?)multiplier.Value)),
            plan.States is null ? ("start", plan.Start) : ("states", plan.States.Select(plan.Model.Format)),
            .. RunSetting.Typed.Where(setting => MustBeStated(setting, plan)).Select(setting => (setting.Key, (object?)setting.ValueIn(plan))),
            ("limit", plan.Limit),
        ];
        return $"# Saved from the live page. Replay it with: swarmrank run{options} --web --scenario FILE\n{Table(settings)}"
            + string.Concat(plan.Faults.Select(fault => $"\n[[fault]]\n{Table(KeysOf(fault, plan.Model))}"));
    }

    /// <summary>Three defaults follow from other settings, so their usual value does not go without saying.</summary>
    private static bool MustBeStated(RunSetting setting, RunPlan plan) =>
        !setting.ValueIn(plan).Equals(setting.Default)
        || setting == RunSetting.Pairing
        || (setting == RunSetting.MaxBoards && plan.Auto is not null)
        || (setting.Key == "jitter" && MustBeStated(RunSetting.Named("latency"), plan));

    private static (string, object?)[] KeysOf(Fault fault, ProtocolModel model) =>
    [
        ("at", fault.Seconds),
        ("kind", FaultKinds.NameOf(fault.Kind)),
        fault.Boards is [int only] ? ("board", only + 1) : ("boards", fault.Boards.Count == 0 ? null : Numbers(fault.Boards)),
        ("state", fault.State is { } state ? model.Format(state) : null),
        ("groups", fault.Kind == FaultKind.Partition ? fault.Groups.Select(Numbers) : null),
        ("from", Numbers(fault.From)),
        ("to", Numbers(fault.To)),
        ("loss", fault.Kind is FaultKind.Loss or FaultKind.Link ? fault.Loss : null),
        ("same-as", fault.Kind == FaultKind.Address ? fault.SameAs + 1 : null),
    ];

    private static IEnumerable<int>? Numbers(IReadOnlyList<int>? boards) => boards?.Select(board => board + 1);

    private static string Table(IEnumerable<(string Key, object? Value)> entries) =>
        string.Concat(entries.Where(entry => entry.Value is not null).Select(entry => $"{entry.Key} = {Toml(entry.Value!)}\n"));

    private static string Toml(object value) => value switch
    {
        string text => $"\"{text}\"",
        System.Collections.IEnumerable items => $"[{string.Join(", ", items.Cast<object>().Select(Toml))}]",
        _ => RunSetting.Text(value),
    };
}
