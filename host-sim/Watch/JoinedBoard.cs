using System.Net;
using SwarmRank.Drivers;
using SwarmRank.Link;
using SwarmRank.Node;

namespace SwarmRank.Watch;

/// <summary>A node in this process that takes part in a physical swarm, on a UDP port of its own.</summary>
internal sealed class JoinedBoard : NodeObserver, IBoard, IDisposable
{
    private readonly AbsentPart _absent = new();
    private readonly UdpRadio _radio;
    private readonly SwarmNode _node;

    public JoinedBoard(SwarmSettings swarm, SwarmNetwork network)
    {
        _radio = new UdpRadio(swarm.Protocol.AgentCount, network.Everyone, new IPEndPoint(network.Address, 0), network.Listening);
        _node = new SwarmNode(swarm, this);
    }

    /// <summary>Drawn afresh, so that several hosts, or several watchers on one, can each add boards.</summary>
    public int Address { get; } = Random.Shared.Next(1, int.MaxValue);

    public IRadio Radio => _radio;

    public ILight Light => _absent;

    public IButton Button => _absent;

    public IStorage Storage => _absent;

    public NodeObserver Observer => this;

    public int Milliseconds => Environment.TickCount;

    public int DrawSeed() => Random.Shared.Next();

    public void Open() => _radio.Open();

    public void Tick() => _node.Tick(Milliseconds);

    public void Dispose() => _radio.Dispose();

    internal override void Say(string message)
    {
        // The onlooker shows the same complaint, from this board's hellos.
    }
}
