using System.Net;
using SwarmRank.Core.Protocols;
using SwarmRank.Drivers;
using SwarmRank.Node;

namespace SwarmRank.Watch;

/// <summary>A node in this process that takes part in a physical swarm, on a UDP port of its own. The onlooker shows its complaints.</summary>
internal sealed class JoinedBoard : IDisposable
{
    private readonly UdpRadio _radio;

    public JoinedBoard(NodeSetup nodes, SwarmNetwork network)
    {
        _radio = new UdpRadio(network.Everyone, new IPEndPoint(network.Address, 0), network.Listening);

        // The address is drawn, so that several hosts, or several watchers on one, can each add boards.
        Node = new SwarmNode(_radio, nodes.ToOptions(address: 0));
    }

    public SwarmNode Node { get; }

    public void Open() => _radio.Open();

    public void Dispose() => _radio.Dispose();
}
