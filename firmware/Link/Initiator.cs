namespace SwarmRank.Link;

/// <summary>This board's side of the encounters that it starts: it holds its state still, and repeats an offer until it has the answer.</summary>
internal sealed class Initiator
{
    /// <summary>Our offers have even tickets, and our pings odd ones.</summary>
    private const int TicketStep = 2;

    /// <summary>Times the usual number of tries. A live partner misses that many about once in 10^13.</summary>
    private const int Patience = 30;

    /// <summary>
    /// A round trip of more milliseconds than this for each board is not waited out: copies follow the offer, so that a loss costs
    /// less. All boards' copies together stay under 67 a second.
    /// </summary>
    private const int CopySpacing = 15;

    /// <summary>The slot that the open offer is for, or <see cref="PeerTable.None"/>.</summary>
    internal int Partner = PeerTable.None;

    /// <summary>How many timeouts the open offer has begun.</summary>
    internal int Tries;

    /// <summary>When to send the open offer again, or when the pause ends.</summary>
    internal int DueAt;

    /// <summary>The pause is over and there is nobody to meet. Each poll looks again.</summary>
    internal bool IsIdle;

    private readonly Agent _agent;
    private readonly PeerTable _peers;
    private readonly Pairing _pairing;
    private readonly Pacer _pacer;
    private readonly Outbox _outbox;
    private readonly Dice _dice;
    private readonly LinkObserver _observer;
    private readonly LossGauge _loss;
    private int _copyInterval;
    private int _tryEndsAt;
    private int _partnerEpoch;
    private int _ticket;
    private int _offeredState;
    private int _offeredAt;

    internal Initiator(LinkParts parts, int now)
    {
        _agent = parts.Agent;
        _peers = parts.Peers;
        _pairing = parts.Pairing;
        _pacer = parts.Pacer;
        _outbox = parts.Outbox;
        _dice = parts.Dice;
        _observer = parts.Observer;
        _loss = parts.Loss;
        _copyInterval = CopySpacing * parts.Boards;
        _ticket = _dice.Below(int.MaxValue) & ~1;
        DueAt = now;
    }

    /// <summary>Call once <see cref="DueAt"/> has come. True if an offer is to be sent.</summary>
    internal bool Poll(int now)
    {
        // Before the try has ended, what is due is a copy.
        bool hasOffer = Partner == PeerTable.None ? Open(now) : now - _tryEndsAt < 0 || Repeat(now);
        if (!hasOffer)
        {
            return false;
        }

        DueAt = _tryEndsAt - now > _copyInterval && _copyInterval > 0 ? now + _copyInterval : _tryEndsAt;
        _loss.Offers++;
        return _outbox.Send(FrameKind.Offer, Partner, _ticket, _offeredState);
    }

    /// <summary>Any frame from the partner, and whether it is an answer for this life of ours.</summary>
    internal void Hear(Frame frame, bool isAnswer, int now)
    {
        if (frame.Epoch != _partnerEpoch)
        {
            Abandon(now); // The partner rebooted, and its answer went with its memory.
        }
        else if (isAnswer && frame.Ticket == _ticket)
        {
            Conclude(frame, now);
        }
    }

    /// <summary>Ends any open offer, since a change of size wipes what it could have changed.</summary>
    internal void Withdraw(int now) => Pause(now);

    internal void Review(int now, int boards)
    {
        _copyInterval = CopySpacing * boards;
        DueAt = LinkTiming.Rein(DueAt, now, Pacer.Longest);
        _tryEndsAt = LinkTiming.Rein(_tryEndsAt, now, Pacer.Longest);
        _ticket &= ~1;
    }

    private bool Open(int now)
    {
        int partner = _pacer.HasMeasured && _agent.Size > 1 ? _pairing.Choose(now) : PeerTable.None;
        IsIdle = partner == PeerTable.None;
        if (IsIdle)
        {
            return false;
        }

        Partner = partner;
        Tries = 1;
        _tryEndsAt = now + _pacer.Timeout;
        _partnerEpoch = _peers.Epoch[partner];
        _ticket += TicketStep;
        _offeredState = _agent.State;
        _offeredAt = now;
        return true;
    }

    private bool Repeat(int now)
    {
        uint waited = (uint)(now - _offeredAt);
        int effort = _peers.Effort[Partner];
        if (waited < LinkTiming.ShortestPatience || (Tries < _pacer.Tries(effort, Patience) && waited < Pacer.Longest))
        {
            Tries++;
            _tryEndsAt = now + _pacer.Repeat(effort);
            return true;
        }

        _peers.Count(Partner, Tries);
        _peers.GiveUp(Partner);

        // A partner with a damaged ticket takes ours for stragglers. A few such steps get past it, and one leaves true stragglers behind.
        _ticket += Responder.StragglerWindow / 16;
        Abandon(now);
        return false;
    }

    private void Conclude(Frame answer, int now)
    {
        if (answer.State == Pairing.OtherSize)
        {
            _pairing.Learn(Partner, Pairing.OtherSize);
        }
        else if (answer.Kind == FrameKind.Accept)
        {
            int u = _offeredState;
            int v = answer.State;
            _agent.Protocol.Interact(ref u, ref v);

            // A state that was set meanwhile came after the encounter, and stands.
            if (u != _agent.State && _agent.State == _offeredState)
            {
                _agent.Become(u);
            }

            _pairing.Learn(Partner, v);
            _observer.Concluded(_ticket, _offeredState, answer.State, u);
        }

        if (Tries == 1)
        {
            _pacer.Measure(now - _offeredAt);
        }

        _pacer.Count(Tries);
        _peers.Count(Partner, Tries);
        Pause(now);
    }

    private void Abandon(int now)
    {
        _observer.Abandoned(_ticket);
        Pause(now);
    }

    private void Pause(int now)
    {
        Partner = PeerTable.None;
        DueAt = now + _dice.Below(2 * _pacer.Pause);
    }
}
