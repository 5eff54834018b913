namespace SwarmRank.Link;

/// <summary>
/// Makes encounters atomic over lossy datagrams: docs/link.md has the argument. This class hands frames and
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
    internal readonly FrameReader Reader;
    internal readonly Diagnosis Diagnosis;
    internal readonly RollCall RollCall;
    internal readonly SwarmClock Clock = new();

    /// <summary>Null without a key.</summary>
    internal readonly Gate? Gate;

    /// <summary>The slot of the last received frame's sender, or <see cref="PeerTable.None"/> if that frame was dropped.</summary>
    internal int SenderPeer;

    private readonly PeerTable _peers;
    private readonly Pairing _pairing;
    private readonly Pacer _pacer;
    private readonly LossGauge _loss;
    private readonly Initiator _initiator;
    private readonly Responder _responder;
    private readonly Prober _prober;
    private readonly Greeter _greeter;
    private readonly Sizer _sizer;
    private readonly int _maxBoards;
    private readonly int _address;
    private readonly int _epoch;

    /// <summary>Null when the size is fixed.</summary>
    private readonly Census? _census;

    /// <param name="address">Unique in the swarm, the same after a reboot, and not 0.</param>
    /// <param name="seed">Different at each start-up.</param>
    internal EncounterLink(SwarmSettings swarm, int address, int seed, int size, int state, int now, LinkObserver observer)
    {
        LinkParts parts = new(swarm, address, seed, now, observer);
        Agent = parts.Agent;
        Outgoing = parts.Outbox;
        Reader = new FrameReader(swarm, Agent);
        RollCall = new RollCall(parts, swarm.MaxBoards);
        Gate = swarm.Key == null ? null : new Gate(parts);
        _census = swarm.ProtocolFor == null ? null : new Census(parts, swarm.MaxBoards);
        Diagnosis = new Diagnosis(parts, _census);
        _peers = parts.Peers;
        _pairing = parts.Pairing;
        _pacer = parts.Pacer;
        _loss = parts.Loss;
        _initiator = new Initiator(parts, now);
        _responder = new Responder(parts);
        _prober = new Prober(parts, now);
        _greeter = new Greeter(parts, swarm.MaxBoards, now);
        _sizer = new Sizer(swarm, parts, _initiator, _responder, _greeter, RollCall);
        _maxBoards = swarm.MaxBoards;
        _address = address;
        _epoch = parts.Epoch;
        SetState(size, state, now);
    }

    /// <summary>The agent's whole protocol state.</summary>
    internal int State => Agent.State;

    /// <summary>The boards in range, this one included. A swarm that counts itself goes by those that answer.</summary>
    internal int HeardBoards => _census == null ? _peers.PresentCount + 1 : _census.Count;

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

    internal void SetState(int size, int state, int now) => _sizer.Set(size, state, HeardBoards, now);

    internal bool Receive(byte[] bytes, int length, int now)
    {
        SenderPeer = PeerTable.None;
        Frame frame = Reader.Frame;

        // Some radios hear their own broadcasts.
        if (!Reader.Read(bytes, length) || (frame.Source == _address && frame.Epoch == _epoch))
        {
            return false;
        }

        int peer = frame.Source == _address ? PeerTable.None : Gate == null ? _peers.Hear(frame.Source, frame.Epoch, now) : Gate.Pass(frame, now);
        if (peer == PeerTable.None)
        {
            return HearStranger(frame, now);
        }

        SenderPeer = peer;
        bool isForUs = frame.Destination == _address && frame.Kind != FrameKind.Hello;
        bool isAnswer = isForUs && frame.Kind != FrameKind.Offer && frame.PartnerEpoch == _epoch;

        // A board that takes the sender's size reads the frame again, since the state then means something.
        if (_census != null && _sizer.Hear(_census, peer, frame, isAnswer, now) && !Reader.Read(bytes, length))
        {
            return false;
        }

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
            HearHello(peer, frame, now);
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
            return Greet(now);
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

    /// <summary>A sound frame that is from no present peer, or with a key is not known to be new.</summary>
    private bool HearStranger(Frame frame, int now)
    {
        if (Gate != null && !Gate.IsFreshEcho(frame, now))
        {
            if (frame.Kind == FrameKind.Hello)
            {
                Diagnosis.HearStranger(now);
            }

            SenderPeer = Gate.TurnAway(frame, now) ? _peers.Stranger : PeerTable.None;
            return SenderPeer != PeerTable.None;
        }

        if (frame.Source == _address)
        {
            Diagnosis.HearTwin(now);
        }
        else if (Gate != null)
        {
            // It is pinged like any newcomer, which has it challenge this board in turn.
            SenderPeer = Gate.Admit(frame, now);
            _prober.HasWork = true;
        }

        return false;
    }

    private void HearHello(int peer, Frame hello, int now)
    {
        _pairing.Learn(peer, hello.State);
        Diagnosis.HearHello(peer, hello, HeardBoards, now);
        _prober.HasWork |= _peers.Reach[peer] != PeerTable.Answers;
        if (RollCall.Hear(peer, hello) == 1 && hello.Format != Frame.Signature)
        {
            Clock.HearLeader(hello, _pacer.Delay, now);
        }
    }

    private bool HearOffer(int peer, Frame offer)
    {
        if (_peers.Reach[peer] == PeerTable.Untried && _census == null)
        {
            _peers.Confirm(peer); // It knows our address, so it hears us.
        }

        if (offer.PartnerEpoch == _epoch)
        {
            return _responder.Answer(peer, offer, offer.State == Pairing.OtherSize ? Availability.Busy : Availability);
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
        RollCall.Restart();
        if (_pairing.SpreadsNews)
        {
            _greeter.Hurry(now);
        }
    }

    /// <summary>The slow chores, and then a hello. Each part also repairs timers and figures that cannot be right, so that damaged memory heals.</summary>
    private bool Greet(int now)
    {
        Agent.Run(Agent.Protocol);
        _peers.Reindex();

        // Timers suit the boards that share the air, also before the size is known.
        int boards = _census == null || Agent.Size > _peers.PresentCount ? Agent.Size : _peers.PresentCount + 1;
        boards = boards < _maxBoards ? boards : _maxBoards;
        _pacer.Review();
        _loss.Review(IsOffering);
        _initiator.Review(now, boards);
        _pairing.Review(now);
        _prober.Review(now, _initiator.Partner, boards);
        if (_census != null)
        {
            _sizer.Review(_census, Diagnosis.Trouble == Trouble.None, now);
        }

        Diagnosis.Review(now, boards);
        RollCall.Review();
        Outgoing.Announce(Agent.Size, HeardBoards);
        return _greeter.SayHello(now, boards, Diagnosis.Trouble, now + Clock.Offset, _census == null ? 0 : _census.Roster);
    }
}
