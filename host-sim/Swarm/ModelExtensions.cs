using SwarmRank.Core;
using SwarmRank.Core.Protocols;

namespace SwarmRank.Swarm;

internal static class ModelExtensions
{
    /// <summary>The model itself, if its protocol runs as firmware.</summary>
    public static ProtocolModel ForBoards(this ProtocolModel model) => model.Firmware is not null
        ? model
        : throw new InputException($"--protocol {model.Name} is not self-stabilizing, so it does not run on boards. Use 'swarmrank simulate'.");

    /// <summary>Tuned constants vary with the size, so boards that count themselves name the set.</summary>
    public static string Title(this NodeSetup nodes) => nodes.Auto is { Choice: { Preset: ConstantPresets.Tuned } choice }
        ? $"protocol {choice.Name} ({string.Join(", ", new[] { "tuned constants", choice.Overrides.ToString() }.Where(part => part != ""))})"
        : nodes.Model.Title();

    public static string Title(this ProtocolModel model) =>
        model.Multipliers.ToString() is { Length: > 0 } multipliers ? $"protocol {model.Name} ({multipliers})" : $"protocol {model.Name}";
}
