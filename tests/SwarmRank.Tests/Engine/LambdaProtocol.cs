using SwarmRank.Core.Protocols;
using SwarmRank.Protocol;

namespace SwarmRank.Tests.Engine;

/// <summary>A user's protocol, which promises nothing and counts the calls to its transition.</summary>
internal sealed class LambdaProtocol(int n, int stateCount, Func<int, int, (int U, int V)> transition) : PopulationProtocol(n)
{
    public long Calls { get; private set; }

    public ProtocolModel Model => new("mine", this);

    public override int StateCount => stateCount;

    public override int PowerOnState => 0;

    public override int Fingerprint => 0;

    public override void Interact(ref int u, ref int v)
    {
        Calls++;
        (u, v) = transition(u, v);
    }
}
