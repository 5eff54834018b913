namespace SwarmRank.Link;

/// <summary>This board's side of the encounters that others start: it decides once for each ticket, and gives every repeat the same answer.</summary>
internal sealed class Responder
{
    /// <summary>A ticket at most this far behind the last is a straggler. Any other is new, so no stored ticket can lock a peer out.</summary>
    internal const int StragglerWindow = 1 << 16;

    /// <summary>Offers that can wait at once. Further ones are refused.</summary>
    private const int MostHeld = 16;

    internal int HeldCount;

    private readonly Agent _agent;
    private readonly PeerTable _peers;
    private readonly Pairing _pairing;
    private readonly Outbox _outbox;
    private readonly LossGauge _loss;
    private readonly LinkObserver _observer;
    private readonly int[] _heldPeer = new int[MostHeld];
    private readonly int[] _heldTicket = new int[MostHeld];
    private readonly int[] _heldState = new int[MostHeld];

    internal Responder(LinkParts parts)
    {
        _agent = parts.Agent;
        _peers = parts.Peers;
        _pairing = parts.Pairing;
        _outbox = parts.Outbox;
        _loss = parts.Loss;
        _observer = parts.Observer;
    }

    /// <summary>True if an answer is to be sent.</summary>
    internal bool Answer(int peer, Frame offer, Availability availability)
    {
        int ticket = offer.Ticket;
        int answer = _peers.LastAnswer[peer];
        int age = _peers.LastTicket[peer] - ticket;
        if (answer != PeerTable.NeverAsked && age >= 0 && age <= StragglerWindow)
        {
            bool isOwed = age == 0 && answer != PeerTable.Held;
            _loss.Excused += isOwed ? 0 : 1;
            return isOwed && Tell(peer, ticket, answer);
        }

        _peers.LastTicket[peer] = ticket;
        if (availability != Availability.FreeSoon || HeldCount == MostHeld)
        {
            return Decide(peer, offer.State, availability == Availability.Free);
        }

        _peers.LastAnswer[peer] = PeerTable.Held;
        _heldPeer[HeldCount] = peer;
        _heldTicket[HeldCount] = ticket;
        _heldState[HeldCount++] = offer.State;
        return false;
    }

    /// <summary>Decides one of the offers that have waited. False if none is left.</summary>
    internal bool Release(bool isFree)
    {
        while (HeldCount > 0)
        {
            // A newer ticket or a reboot outdates an offer.
            int peer = _heldPeer[--HeldCount];
            if (_peers.LastAnswer[peer] == PeerTable.Held && _peers.LastTicket[peer] == _heldTicket[HeldCount])
            {
                return Decide(peer, _heldState[HeldCount], isFree);
            }
        }

        return false;
    }

    /// <summary>This board's size has changed. What it has accepted is undone with its state, so from now on those offers count as refused.</summary>
    internal void Retract()
    {
        HeldCount = 0;
        for (int peer = 0; peer < _peers.LastAnswer.Length; peer++)
        {
            if (_peers.LastAnswer[peer] != PeerTable.NeverAsked)
            {
                _peers.LastAnswer[peer] = PeerTable.Refused;
            }
        }
    }

    /// <summary>Accepting applies the responder's half at once. The answer is the state from before it.</summary>
    private bool Decide(int peer, int offered, bool accepts)
    {
        int ticket = _peers.LastTicket[peer];
        int answer = accepts ? _agent.State : PeerTable.Refused;
        int u = offered;
        if (accepts)
        {
            int v = answer;
            _agent.Protocol.Interact(ref u, ref v);
            if (v != answer)
            {
                _agent.Become(v);
            }

            _observer.Responded(_peers.Address[peer], ticket, offered, answer, v);
        }

        _pairing.Learn(peer, u);
        _peers.LastAnswer[peer] = answer;
        return Tell(peer, ticket, answer);
    }

    private bool Tell(int peer, int ticket, int answer) =>
        answer == PeerTable.Refused ? _outbox.Send(FrameKind.Refuse, peer, ticket, 0) : _outbox.Send(FrameKind.Accept, peer, ticket, answer);
}

internal enum Availability
{
    Free,

    /// <summary>An offer of our own is open, and its answer is not yet overdue.</summary>
    FreeSoon,

    Busy,
}
