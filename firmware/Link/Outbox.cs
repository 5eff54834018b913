namespace SwarmRank.Link;

/// <summary>The one frame that is on its way out. Each method fills it, and returns true for the caller to pass on.</summary>
internal sealed class Outbox
{
    internal readonly byte[] Bytes;

    /// <summary>The slot of the peer that the frame is for, or <see cref="PeerTable.None"/> for everyone.</summary>
    internal int Peer;

    private readonly FrameWriter _writer;
    private readonly PeerTable _peers;

    internal Outbox(PeerTable peers, SwarmSettings swarm, int address, int epoch)
    {
        _peers = peers;
        _writer = swarm.FrameLength == Frame.Length ? new ShortFrameWriter(swarm.SwarmId, swarm.Fingerprint, address, epoch) : new LongFrameWriter(swarm, address, epoch);
        Bytes = _writer.Bytes;
    }

    /// <summary>What frames say from now on of this board's size and count.</summary>
    internal void Announce(int size, int count) => _writer.Census = Hello.Census(size, count);

    internal bool Send(FrameKind kind, int peer, int ticket, int state)
    {
        _writer.Write(kind, _peers.Address[peer], ticket, state, _peers.Epoch[peer]);
        Peer = peer;
        return true;
    }

    /// <summary>An offer for another life of the peer's. Every release refuses that at once, however busy, and changes nothing.</summary>
    internal bool Ping(int peer, int ticket, int state)
    {
        _writer.Write(FrameKind.Offer, _peers.Address[peer], ticket, state, Bytes.Length == Frame.Length ? ~_peers.Epoch[peer] & 0xFFFF : ~_peers.Epoch[peer]);
        Peer = peer;
        return true;
    }

    /// <summary>To the sender of a frame, who has no slot.</summary>
    internal bool Reply(FrameKind kind, Frame received, int ticket, int state, int partnerEpoch)
    {
        _writer.Write(kind, received.Source, ticket, state, partnerEpoch);
        Peer = _peers.Stranger;
        return true;
    }

    /// <param name="roster">0 when the size is fixed. Version 1 has no room for it, or for the time.</param>
    internal bool SayHello(int state, int health, int time, int roster)
    {
        _writer.Write(FrameKind.Hello, Frame.Broadcast, Bytes.Length == Frame.Length ? _writer.Census : time, state, health | (roster << 16));
        Peer = PeerTable.None;
        return true;
    }
}
