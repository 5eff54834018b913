using System;

namespace SwarmRank.Link;

/// <summary>
/// Makes encounters atomic over lossy datagrams: docs/link.md has the argument. This class checks frames, and hands them and
/// the time to the part whose job they are. It owns no radio and no clock: when <see cref="Receive"/> or <see cref="Poll"/>
/// returns true, the caller sends <see cref="Outgoing"/>.
/// </summary>
internal sealed class EncounterLink
{
    /// <summary>Slots are 16-bit, and no board has the memory for more.</summary>
    internal const int MaxBoards = 32_000;

    /// <summary>Our own offer counts as overdue after this many timeouts.</summary>
    private const int HoldingTries = 2;

    internal readonly Agent Agent;
    internal readonly Outbox Outgoing;
    internal readonly Diagnosis Diagnosis;

    /// <summary>The slot of the last received frame's sender, or <see cref="PeerTable.None"/> if that frame was dropped.</summary>
    internal int SenderPeer;

    internal int DamagedFrames;
    internal int ForeignFrames;

    private readonly LinkObserver _observer;
    private readonly PeerTable _peers;
    private readonly Pairing _pairing;
    private readonly Pacer _pacer;
    private readonly LossGauge _loss;
    private readonly Initiator _initiator;
    private readonly Responder _responder;
    private readonly Prober _prober;
    private readonly Greeter _greeter;
    private readonly Frame _in = new();
    private readonly int _swarmId;
    private readonly int _fingerprint;
    private readonly int _address;
    private readonly int _epoch;
    private readonly int _stateCount;

    /// <param name="address">Unique in the swarm, the same after a reboot, and not 0.</param>
    /// <param name="seed">Different at each start-up.</param>
    internal EncounterLink(SwarmSettings swarm, int address, int seed, int state, int now, LinkObserver observer)
    {
        if (swarm.Protocol.AgentCount > MaxBoards || swarm.SwarmId < 0 || swarm.SwarmId > Frame.MaxSwarmId || address == Frame.Broadcast)
        {
            throw new ArgumentException("The link needs at most 32000 boards, a swarm id from 0 to 65535, and an address other than 0.");
        }

        LinkParts parts = new(swarm, address, seed, now, observer);
        Agent = parts.Agent;
        Outgoing = parts.Outbox;
        Diagnosis = new Diagnosis(parts);
        _observer = observer;
        _peers = parts.Peers;
        _pairing = parts.Pairing;
        _pacer = parts.Pacer;
        _loss = parts.Loss;
        _initiator = new Initiator(parts, now);
        _responder = new Responder(parts);
        _prober = new Prober(parts, now);
        _greeter = new Greeter(parts, now);
        _swarmId = swarm.SwarmId;
        _fingerprint = swarm.Protocol.Fingerprint;
        _address = address;
        _epoch = parts.Epoch;
        _stateCount = swarm.Protocol.StateCount;
        SetState(state);
    }

    /// <summary>The agent's whole protocol state.</summary>
    internal int State => Agent.State;

    /// <summary>The boards in range, this one included.</summary>
    internal int HeardBoards => _peers.PresentCount + 1;

    internal bool IsOffering => _initiator.Partner != PeerTable.None;

    /// <summary>Once <see cref="Poll"/> has returned false: when it next has something to do, unless a frame comes or the state is set.</summary>
    internal int NextPollAt
    {
        get
        {
            int at = !_initiator.IsIdle && _initiator.DueAt - _greeter.DueAt < 0 ? _initiator.DueAt : _greeter.DueAt;
            return _prober.HasWork && _prober.DueAt - at < 0 ? _prober.DueAt : at;
        }
    }

    /// <summary>An offer waits only while ours is not overdue, so that neither a cycle of waiting boards nor a bad peer of ours holds it up.</summary>
    private Availability Availability =>
        _initiator.Partner == PeerTable.None ? Availability.Free : _initiator.Tries <= HoldingTries ? Availability.FreeSoon : Availability.Busy;

    internal void SetState(int state)
    {
        if (state < 0 || state >= _stateCount)
        {
            throw new ArgumentOutOfRangeException(nameof(state));
        }

        Agent.Become(state);
        _observer.StateSet(state);
    }

    internal bool Receive(byte[] bytes, int length, int now)
    {
        Frame frame = _in;
        int peer = IsOurs(bytes, length, now) ? _peers.Hear(frame.Source, frame.Epoch, now) : PeerTable.None;
        SenderPeer = peer;
        if (peer == PeerTable.None)
        {
            return false;
        }

        bool isForUs = frame.Destination == _address && frame.Kind != FrameKind.Hello;
        bool isAnswer = isForUs && frame.Kind != FrameKind.Offer && frame.PartnerEpoch == _epoch;
        if (peer == _initiator.Partner)
        {
            _initiator.Hear(frame, isAnswer, now);
        }

        if (isAnswer)
        {
            HearAnswer(peer, frame, now);
        }
        else if (frame.Kind == FrameKind.Hello)
        {
            _pairing.Learn(peer, frame.State);
            Diagnosis.HearHello(peer, frame, now);
            _prober.HasWork |= _peers.Reach[peer] != PeerTable.Answers;
        }
        else if (isForUs && frame.Kind == FrameKind.Offer)
        {
            return HearOffer(peer, frame);
        }

        return false;
    }

    /// <summary>Runs the timers. Call it after each frame or batch of frames too, and until it returns false.</summary>
    internal bool Poll(int now)
    {
        if (_responder.HeldCount > 0 && Availability != Availability.FreeSoon && _responder.Release(Availability == Availability.Free))
        {
            return true;
        }

        if (Agent.HasNews)
        {
            SpreadNews(now);
        }

        if (_greeter.IsDue(now))
        {
            Review(now);
            return _greeter.SayHello(now, Diagnosis.Trouble);
        }

        if (now - _initiator.DueAt >= 0)
        {
            if (_initiator.Poll(now))
            {
                _prober.HasWork |= _initiator.Tries > 1;
                return true;
            }

            // Giving up has freed the board.
            if (_responder.HeldCount > 0 && _responder.Release(isFree: true))
            {
                return true;
            }
        }

        return _prober.HasWork && now - _prober.DueAt >= 0 && _prober.Poll(now);
    }

    private bool IsOurs(byte[] bytes, int length, int now)
    {
        Frame frame = _in;
        if (!frame.Decode(bytes, length))
        {
            DamagedFrames++;
        }
        else if (frame.Format != Frame.Signature || frame.SwarmId != _swarmId || frame.Fingerprint != _fingerprint)
        {
            ForeignFrames++;
        }
        else if (frame.Kind < FrameKind.Hello || frame.Kind > FrameKind.Refuse || frame.State < 0 || frame.State >= _stateCount || frame.Source == Frame.Broadcast)
        {
            DamagedFrames++;
        }
        else if (frame.Source != _address)
        {
            return true;
        }
        else if (frame.Epoch != _epoch)
        {
            Diagnosis.HearTwin(now); // With our own epoch it is ours: some radios hear their own broadcasts.
        }

        return false;
    }

    private bool HearOffer(int peer, Frame offer)
    {
        if (_peers.Reach[peer] == PeerTable.Untried)
        {
            _peers.Confirm(peer); // It knows our address, so it hears us.
        }

        if (offer.PartnerEpoch == _epoch)
        {
            return _responder.Answer(peer, offer, Availability);
        }

        // A ping, or an offer for our former life, which may have applied it.
        _pairing.Learn(peer, offer.State);
        return Outgoing.Send(FrameKind.Refuse, peer, offer.Ticket, 0);
    }

    private void HearAnswer(int peer, Frame answer, int now)
    {
        Diagnosis.WasAnswered = true;
        if (Prober.IsPing(answer.Ticket))
        {
            _prober.HearEcho(peer, answer.Ticket, now);
        }
        else
        {
            _loss.Answers++;
        }

        if (_peers.Reach[peer] != PeerTable.Answers)
        {
            _peers.Confirm(peer);
            _pairing.Reconsider(peer);
        }
    }

    private void SpreadNews(int now)
    {
        Agent.HasNews = false;
        if (_pairing.SpreadsNews)
        {
            _greeter.Hurry(now);
        }
    }

    /// <summary>The slow chores. Each part also repairs timers and figures that cannot be right, so that damaged memory heals.</summary>
    private void Review(int now)
    {
        _peers.Reindex();
        _pacer.Review();
        _loss.Review(IsOffering);
        _initiator.Review(now);
        _pairing.Review(now);
        _prober.Review(now, _initiator.Partner);
        Diagnosis.Review(now);
    }
}
