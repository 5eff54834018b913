using SwarmRank.Core.Keys;
using SwarmRank.Link;
using SwarmRank.Node;

namespace SwarmRank.Core.Protocols;

/// <summary>What every board of a swarm is set up with, wherever it runs.</summary>
/// <param name="Model">The protocol at the fixed size. With <see cref="Auto"/>, at a size that stands for all.</param>
internal sealed record NodeSetup(ProtocolModel Model)
{
    public const int DefaultSwarmId = 1;

    /// <summary>Null when the size is fixed.</summary>
    public AutoSizing? Auto { get; init; }

    public PairingKind Pairing { get; init; }

    public SwarmKey? Key { get; init; }

    public int SwarmId { get; init; } = DefaultSwarmId;

    /// <summary>The size that tables are made for.</summary>
    public int MaxBoards => Auto?.MaxBoards ?? Model.N;

    public static NodeSetup Counting(AutoSizing auto) => new(auto.Largest) { Auto = auto, Pairing = PairingKind.Thrifty };

    public bool Allows(int size) => Auto is null ? size == Model.N : size >= 0 && size <= Auto.MaxBoards;

    public ProtocolModel ModelFor(int size) => Auto?.ModelFor(size) ?? Model;

    /// <summary>The options of a node in this process.</summary>
    public NodeOptions ToOptions(int address) => new()
    {
        Address = address,
        SwarmId = SwarmId,
        Size = Auto is null ? Model.N : 0,
        MaxBoards = MaxBoards,
        Pairing = Pairing,
        Key = Key?.Reveal(),
        Protocol = size => ModelFor(size).Rules,
    };
}
