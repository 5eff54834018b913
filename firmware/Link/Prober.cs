namespace SwarmRank.Link;

/// <summary>
/// Pings peers, to learn who answers, who is gone, and how long a round trip takes. A ping holds no state still, so a peer
/// that never answers costs a few frames and stalls nobody. Its ticket is the time at which it left.
/// </summary>
internal sealed class Prober
{
    /// <summary>Times the usual number of tries, before a peer is given up on. Silence is evidence of its own, and hellos are evidence against.</summary>
    private const int PatienceIfSilent = 10;
    private const int PatienceIfHeard = 25;

    /// <summary>When the next ping may leave.</summary>
    internal int DueAt;

    /// <summary>Some peer may need a ping.</summary>
    internal bool HasWork;

    private readonly Agent _agent;
    private readonly PeerTable _peers;
    private readonly Pacer _pacer;
    private readonly Outbox _outbox;
    private readonly Dice _dice;
    private int _absence;
    private int _cursor;

    /// <summary>Peers that have been given up on share one ping for each hello of ours.</summary>
    private bool _mayPingMute;

    internal Prober(LinkParts parts, int now)
    {
        _agent = parts.Agent;
        _peers = parts.Peers;
        _pacer = parts.Pacer;
        _outbox = parts.Outbox;
        _dice = parts.Dice;
        _absence = LinkTiming.Absence(parts.Boards);
        DueAt = now;
    }

    internal static bool IsPing(int ticket) => (ticket & 1) != 0;

    internal static int TicketAt(int now) => (now << 1) | 1;

    internal static int AgeOf(int ticket, int now) => (TicketAt(now) - ticket) >> 1;

    /// <summary>Call once <see cref="DueAt"/> has come. True if a ping is to be sent.</summary>
    internal bool Poll(int now)
    {
        int peer = FindDoubtful();
        bool isBlind = _pacer.IsInDoubt || !_pacer.HasMeasured;
        if (peer != PeerTable.None)
        {
            int patience = (uint)(now - _peers.LastHeard[peer]) >= _absence / 2 ? PatienceIfSilent : PatienceIfHeard;
            if ((uint)++_peers.Misses[peer] > _pacer.Tries(_peers.Effort[peer], patience))
            {
                _peers.GiveUp(peer);
            }
        }
        else if (isBlind && _peers.PresentCount > 0)
        {
            // Any peer will do. If it answers as fast as ever, the repeats went to loss and not to congestion.
            peer = _peers.Present[_dice.Below(_peers.PresentCount)];
        }
        else
        {
            HasWork = false;
            return false;
        }

        DueAt = now + _pacer.Ping();
        return _outbox.Ping(peer, TicketAt(now), _agent.State);
    }

    internal void HearEcho(int peer, int ticket, int now)
    {
        _pacer.Measure(AgeOf(ticket, now));
        int misses = _peers.Misses[peer];
        if (misses > 0 && _peers.Reach[peer] != PeerTable.Mute)
        {
            _pacer.Count(misses);
            _peers.Count(peer, misses);
        }
    }

    /// <summary>Call with each hello. Doubts the peers that have fallen silent, and drops those that stay so.</summary>
    internal void Review(int now, int partner, int boards)
    {
        _absence = LinkTiming.Absence(boards);
        for (int place = _peers.PresentCount - 1; place >= 0; place--)
        {
            int peer = _peers.Present[place];
            uint silence = (uint)(now - _peers.LastHeard[peer]);
            if (silence >= _absence && _peers.Reach[peer] == PeerTable.Mute && peer != partner)
            {
                _peers.MarkAbsent(peer);
            }
            else if (silence >= _absence / 2)
            {
                _peers.Doubt(peer);
            }
        }

        DueAt = LinkTiming.Rein(DueAt, now, Pacer.Longest);
        HasWork = true;
        _mayPingMute = true;
    }

    /// <summary>The next one in turn, so that each gets its share of pings.</summary>
    private int FindDoubtful()
    {
        for (int left = _peers.PresentCount; left > 0; left--)
        {
            _cursor = (uint)_cursor + 1 < (uint)_peers.PresentCount ? _cursor + 1 : 0;
            int peer = _peers.Present[_cursor];
            if (_peers.Reach[peer] == PeerTable.Mute ? _mayPingMute : _peers.Reach[peer] != PeerTable.Answers)
            {
                _mayPingMute &= _peers.Reach[peer] != PeerTable.Mute;
                return peer;
            }
        }

        return PeerTable.None;
    }
}
