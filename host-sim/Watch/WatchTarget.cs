using SwarmRank.Core.Keys;
using SwarmRank.Core.Protocols;

namespace SwarmRank.Watch;

/// <summary>What the user has said of the swarm to follow.</summary>
internal sealed record WatchTarget
{
    /// <summary>The whole set-up. Null has <c>watch</c> find the swarms, and the next three then guide it.</summary>
    public NodeSetup? Nodes { get; init; }

    public int? SwarmId { get; init; }

    public bool OnlyAuto { get; init; }

    /// <summary>Protocols to try before the shipped ones.</summary>
    public IReadOnlyList<ProtocolChoice> Hints { get; init; } = [];

    public SwarmKey? Key { get; init; }

    public static WatchTarget Exactly(NodeSetup nodes) => new() { Nodes = nodes, SwarmId = nodes.SwarmId, Key = nodes.Key };
}
