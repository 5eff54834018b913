using SwarmRank.Protocol;

namespace SwarmRank.Link;

/// <summary>What every board of one swarm is set up with.</summary>
internal sealed class SwarmSettings
{
    /// <summary>Protocols for any size are told apart by what they are at the powers of two up to this.</summary>
    internal const int LargestSample = 256;

    private const int AutoFingerprintSeed = 0x4155544F; // "AUTO"

    /// <summary>What a board runs at start-up. With a fixed size, it runs nothing else.</summary>
    internal readonly PopulationProtocol Protocol;

    /// <summary>Null when the size is fixed.</summary>
    internal readonly ProtocolFactory? ProtocolFor;

    /// <summary>The fixed size, or the largest one.</summary>
    internal readonly int MaxBoards;
    internal readonly int Fingerprint;
    internal readonly int SwarmId;
    internal readonly PairingKind Pairing;

    /// <summary>Null when frames carry no tag.</summary>
    internal readonly SipHash? Key;

    /// <summary>A swarm of a fixed size.</summary>
    internal SwarmSettings(PopulationProtocol protocol, int swarmId, PairingKind pairing = PairingKind.Uniform, byte[]? key = null)
    {
        Protocol = protocol;
        MaxBoards = protocol.AgentCount;
        Fingerprint = protocol.Fingerprint;
        SwarmId = swarmId;
        Pairing = pairing;
        Key = key == null ? null : new SipHash(key);
    }

    /// <summary>A swarm that counts itself.</summary>
    internal SwarmSettings(ProtocolFactory protocolFor, int maxBoards, int swarmId, PairingKind pairing, byte[]? key = null)
        : this(new Standby(0), swarmId, pairing, key)
    {
        ProtocolFor = protocolFor;
        MaxBoards = maxBoards;
        Fingerprint = FingerprintOf(protocolFor);
    }

    internal int FrameLength => Key != null ? Frame.KeyedLength : ProtocolFor != null ? Frame.CountedLength : Frame.Length;

    internal static int FingerprintOf(ProtocolFactory protocolFor)
    {
        int fingerprint = AutoFingerprintSeed;
        for (int size = PopulationProtocol.MinAgents; size <= LargestSample; size *= 2)
        {
            fingerprint = Hash.Fold(fingerprint, protocolFor(size).Fingerprint);
        }

        return fingerprint;
    }

    internal bool Allows(int size) => ProtocolFor == null ? size == MaxBoards : size >= 0 && size <= MaxBoards;

    internal PopulationProtocol ProtocolAt(int size) =>
        ProtocolFor == null ? Protocol : size < PopulationProtocol.MinAgents ? new Standby(size) : ProtocolFor(size);
}
