namespace SwarmRank.Link;

/// <summary>Names what is wrong with the radio, from the hellos that a board hears and the pings that go unanswered.</summary>
internal sealed class Diagnosis
{
    internal Trouble Trouble;

    /// <summary>For a one-way link, the address of the board that does not answer.</summary>
    internal int Culprit;

    /// <summary>Some peer has answered since the last review.</summary>
    internal bool WasAnswered;

    private readonly PeerTable _peers;
    private readonly Pacer _pacer;
    private readonly Census? _census;
    private readonly Suspicion _twin = new();
    private readonly Suspicion _outnumbered = new();
    private readonly Suspicion _snubbed = new();
    private readonly Suspicion _unanswered = new();
    private int _lastCount;

    /// <param name="census">Null when the size is fixed.</param>
    internal Diagnosis(LinkParts parts, Census? census)
    {
        _peers = parts.Peers;
        _pacer = parts.Pacer;
        _census = census;
    }

    /// <summary>A frame with our address, from another life than ours.</summary>
    internal void HearTwin(int now) => _twin.Raise(now);

    /// <summary>A hello with the swarm's key, from a board that has answered no challenge. Among peers that do answer, it may well be a recording.</summary>
    internal void HearStranger(int now)
    {
        if (_peers.PresentCount == 0)
        {
            _unanswered.Raise(now);
        }
    }

    /// <param name="ours">This board's count.</param>
    internal void HearHello(int peer, Frame hello, int ours, int now)
    {
        int theirs = Hello.HeardBoards(hello);
        if (theirs > ours && _census == null)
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
    internal void Review(int now, int boards)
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

        if (_peers.PresentCount != _lastCount || (_census == null ? _peers.PresentCount + 1 >= boards : !_census.MissesABoard))
        {
            _lastCount = _peers.PresentCount;
            _outnumbered.Drop();
        }
        else if (_census != null)
        {
            _outnumbered.Raise(now);
        }

        // Long enough to bridge the gaps at 75% broadcast loss.
        int interval = LinkTiming.HelloInterval(boards);
        int forgotten = 30 * interval;

        // Boards notice a missing one at different times, and until then some hear more.
        Trouble = _census != null && _census.IsOverfull ? Trouble.TooManyBoards
            : _twin.IsConfirmed(now, 2 * interval, forgotten) ? Trouble.SharedAddress
            : _unanswered.IsConfirmed(now, LinkTiming.LongestRoundTrip, forgotten) ? Trouble.UnicastsFail
            : _snubbed.IsConfirmed(now, interval, forgotten) ? Trouble.OneWayLink
            : _outnumbered.IsConfirmed(now, LinkTiming.Absence(boards), forgotten) ? Trouble.OutOfRange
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
