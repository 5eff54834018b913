namespace SwarmRank.Link;

/// <summary>Names what is wrong with the radio, from the hellos that a board hears and the pings that go unanswered.</summary>
internal sealed class Diagnosis
{
    /// <summary>Milliseconds, at a latency of 2 s and as much jitter.</summary>
    private const int LongestRoundTrip = 8_000;

    internal Trouble Trouble;

    /// <summary>For a one-way link, the address of the board that does not answer.</summary>
    internal int Culprit;

    /// <summary>Some peer has answered since the last review.</summary>
    internal bool WasAnswered;

    private readonly PeerTable _peers;
    private readonly Pacer _pacer;
    private readonly int _boards;
    private readonly Suspicion _twin;
    private readonly Suspicion _outnumbered;
    private readonly Suspicion _snubbed;
    private readonly Suspicion _unanswered;
    private int _lastCount;

    internal Diagnosis(LinkParts parts)
    {
        int boards = parts.Agent.Protocol.AgentCount;
        int interval = LinkTiming.HelloInterval(boards);

        // Long enough to bridge the gaps at 75% broadcast loss.
        int forgotten = 30 * interval;
        _peers = parts.Peers;
        _pacer = parts.Pacer;
        _boards = boards;
        _twin = new Suspicion(2 * interval, forgotten);
        _snubbed = new Suspicion(interval, forgotten);
        _unanswered = new Suspicion(LongestRoundTrip, forgotten);

        // Boards notice a missing one at different times, and until then some hear more.
        _outnumbered = new Suspicion(LinkTiming.Absence(boards), forgotten);
    }

    /// <summary>A frame with our address, from another life than ours.</summary>
    internal void HearTwin(int now) => _twin.Raise(now);

    internal void HearHello(int peer, Frame hello, int now)
    {
        int ours = _peers.PresentCount + 1;
        int theirs = Hello.HeardBoards(hello);
        if (theirs > ours)
        {
            _outnumbered.Raise(now);
        }
        else if (theirs < ours)
        {
            _peers.Doubt(peer); // The board that it misses may be this one.
        }

        if (_pacer.IsInDoubt)
        {
            _unanswered.Raise(now);
        }

        if (_peers.Reach[peer] == PeerTable.Mute)
        {
            // Of several, the first stays the one that is named.
            Culprit = IsMute(Culprit) ? Culprit : _peers.Address[peer];
            _snubbed.Raise(now);
        }
    }

    /// <summary>Call with each hello.</summary>
    internal void Review(int now)
    {
        if (WasAnswered)
        {
            WasAnswered = false;
            _unanswered.Drop();
        }

        if (!IsMute(Culprit))
        {
            _snubbed.Drop();
        }

        if (_peers.PresentCount != _lastCount || _peers.PresentCount + 1 >= _boards)
        {
            _lastCount = _peers.PresentCount;
            _outnumbered.Drop();
        }

        Trouble = _twin.IsConfirmed(now) ? Trouble.SharedAddress
            : _unanswered.IsConfirmed(now) ? Trouble.UnicastsFail
            : _snubbed.IsConfirmed(now) ? Trouble.OneWayLink
            : _outnumbered.IsConfirmed(now) ? Trouble.OutOfRange
            : Trouble.None;
    }

    private bool IsMute(int address)
    {
        for (int place = 0; place < _peers.PresentCount; place++)
        {
            int peer = _peers.Present[place];
            if (_peers.Address[peer] == address)
            {
                return _peers.Reach[peer] == PeerTable.Mute;
            }
        }

        return false;
    }
}
