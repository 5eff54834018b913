namespace SwarmRank.Link;

/// <summary>
/// Keeps out recordings, which have true tags. A life of a peer's gets in only by echoing a challenge that this life of ours has
/// just sent, and from then on each of its frames must be newer than the last. Until then nothing is kept of it.
/// docs/key.md has the argument.
/// </summary>
internal sealed class Gate
{
    /// <summary>In place of the partner's epoch, it marks a ping as a challenge. No epoch, and no other ping, has this value.</summary>
    private const int ChallengeMark = -1;

    /// <summary>A peer that was heard this many milliseconds ago has not rebooted, so a stale frame in its name is not worth a challenge.</summary>
    private const int JustHeard = 250;

    /// <summary>Frames with a true tag that were not known to be new: replays, duplicates, and the first ones of a newcomer.</summary>
    internal int Stale;

    private readonly Agent _agent;
    private readonly PeerTable _peers;
    private readonly Outbox _outbox;
    private readonly int _address;
    private readonly int _epoch;

    /// <summary>By slot: the serial of the newest frame.</summary>
    private readonly int[] _serials;

    internal Gate(LinkParts parts)
    {
        _agent = parts.Agent;
        _peers = parts.Peers;
        _outbox = parts.Outbox;
        _address = parts.Address;
        _epoch = parts.Epoch;
        _serials = new int[_peers.Address.Length];
    }

    /// <summary>The sender's slot if the frame is new and from a life that has been let in. Otherwise <see cref="PeerTable.None"/>.</summary>
    internal int Pass(Frame frame, int now)
    {
        int peer = _peers.Find(frame.Source);
        if (peer == PeerTable.None || _peers.Epoch[peer] != frame.Epoch || frame.Serial - _serials[peer] <= 0 || !_peers.IsPresent(peer))
        {
            return PeerTable.None;
        }

        _serials[peer] = frame.Serial;
        _peers.LastHeard[peer] = now;
        return peer;
    }

    /// <summary>Whether a frame answers a ping of ours that left lately, and after all that we have heard from its sender.</summary>
    internal bool IsFreshEcho(Frame frame, int now)
    {
        if (frame.Kind != FrameKind.Refuse || frame.Destination != _address || frame.PartnerEpoch != _epoch || !Prober.IsPing(frame.Ticket))
        {
            return false;
        }

        uint age = (uint)Prober.AgeOf(frame.Ticket, now);
        return age <= LinkTiming.LongestRoundTrip && age <= SilenceOf(frame.Source, now);
    }

    /// <summary>For the sender of a fresh echo. Returns its slot, or <see cref="PeerTable.None"/> if there is no room.</summary>
    internal int Admit(Frame echo, int now)
    {
        int peer = _peers.Hear(echo.Source, echo.Epoch, now);
        if (peer != PeerTable.None)
        {
            _serials[peer] = echo.Serial;
        }

        return peer;
    }

    /// <summary>For any other frame. True if an echo or a challenge is to be sent. An answer gets neither, so that the exchange ends.</summary>
    internal bool TurnAway(Frame frame, int now)
    {
        bool isCall = frame.Kind == FrameKind.Offer && frame.Destination == _address;
        if (isCall && frame.PartnerEpoch == ChallengeMark)
        {
            return _outbox.Reply(FrameKind.Refuse, frame, frame.Ticket, 0, frame.Epoch);
        }

        Stale++;
        return (isCall || frame.Kind == FrameKind.Hello)
            && SilenceOf(frame.Source, now) >= JustHeard
            && _outbox.Reply(FrameKind.Offer, frame, Prober.TicketAt(now), _agent.State, ChallengeMark);
    }

    private uint SilenceOf(int address, int now)
    {
        int peer = _peers.Find(address);
        return peer == PeerTable.None ? uint.MaxValue : (uint)(now - _peers.LastHeard[peer]);
    }
}
