namespace SwarmRank.Protocol.Hopping;

/// <summary>Of two equal ranks the responder lets go, and later takes the rank after the next one it meets.</summary>
public sealed class HoppingRanking : PopulationProtocol
{
    public HoppingRanking(int agentCount)
        : base(agentCount)
    {
    }

    // States 0..n-1 are the ranks 1..n. State n is an agent without a rank.
    public override int StateCount => AgentCount + 1;

    public override int PowerOnState => AgentCount;

    public override int Fingerprint => Fold(0x484F5031, AgentCount); // "HOP1"

    public override void Interact(ref int u, ref int v)
    {
        if (v == AgentCount)
        {
            v = (u + 1) % AgentCount;
        }
        else if (u == v)
        {
            v = AgentCount;
        }
    }
}
