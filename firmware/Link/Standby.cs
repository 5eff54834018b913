using SwarmRank.Protocol;

namespace SwarmRank.Link;

/// <summary>What a board runs with nobody to meet: one state, which is rank 1 in a swarm of one, and no rank while the size is 0, unknown.</summary>
internal sealed class Standby : PopulationProtocol
{
    private readonly int _size;

    internal Standby(int size)
        : base(MinAgents) => _size = size;

    public override int StateCount => 1;

    public override int PowerOnState => 0;

    public override int Fingerprint => 0;

    internal static int SizeOf(PopulationProtocol protocol) => protocol is Standby standby ? standby._size : protocol.AgentCount;

    public override void Interact(ref int u, ref int v)
    {
    }

    public override int RankOf(int state) => _size;

    public override Activity ActivityOf(int state) => _size == 0 ? Activity.Electing : Activity.Ranked;
}
