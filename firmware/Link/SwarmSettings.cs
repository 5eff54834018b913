using SwarmRank.Protocol;

namespace SwarmRank.Link;

internal enum PairingKind
{
    /// <summary>The paper's scheduler: every ordered pair is as likely as any other.</summary>
    Uniform,

    /// <summary>The same among the pairs that would change a state, and hardly any others.</summary>
    Thrifty,
}

/// <summary>What every board of one swarm is set up with.</summary>
internal sealed class SwarmSettings
{
    internal readonly PopulationProtocol Protocol;
    internal readonly int SwarmId;
    internal readonly PairingKind Pairing;

    internal SwarmSettings(PopulationProtocol protocol, int swarmId, PairingKind pairing = PairingKind.Uniform)
    {
        Protocol = protocol;
        SwarmId = swarmId;
        Pairing = pairing;
    }
}
