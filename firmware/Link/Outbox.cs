namespace SwarmRank.Link;

/// <summary>The one frame that is on its way out. Each method fills it, and returns true for the caller to pass on.</summary>
internal sealed class Outbox
{
    internal readonly byte[] Bytes = new byte[Frame.Length];

    /// <summary>The slot of the peer that the frame is for, or <see cref="PeerTable.None"/> for everyone.</summary>
    internal int Peer;

    private readonly FrameWriter _writer;
    private readonly PeerTable _peers;

    internal Outbox(PeerTable peers, int swarmId, int fingerprint, int address, int epoch)
    {
        _peers = peers;
        _writer = new FrameWriter(Bytes, swarmId, fingerprint, address, epoch);
    }

    internal bool Send(FrameKind kind, int peer, int ticket, int state)
    {
        _writer.Write(kind, _peers.Address[peer], ticket, state, _peers.Epoch[peer]);
        Peer = peer;
        return true;
    }

    /// <summary>An offer for another life of the peer's. Every release refuses that at once, however busy, and changes nothing.</summary>
    internal bool Ping(int peer, int ticket, int state)
    {
        _writer.Write(FrameKind.Offer, _peers.Address[peer], ticket, state, ~_peers.Epoch[peer] & 0xFFFF);
        Peer = peer;
        return true;
    }

    internal bool SayHello(int census, int state, int health)
    {
        _writer.Write(FrameKind.Hello, Frame.Broadcast, census, state, health);
        Peer = PeerTable.None;
        return true;
    }
}
