using System;
using SwarmRank.Protocol;

namespace SwarmRank.Link;

/// <summary>
/// Makes encounters atomic over lossy datagrams. The initiator holds its state still and repeats an offer. The responder
/// decides once, applies its half at once, and gives the same answer to every repeat. docs/link.md has the argument.
/// The link owns no radio and no clock: when <see cref="Receive"/> or <see cref="Poll"/> returns true, the caller sends
/// <see cref="Outgoing"/>.
/// </summary>
internal sealed class EncounterLink
{
    /// <summary>Slots are 16-bit, and no board has the memory for more.</summary>
    internal const int MaxBoards = 32_000;

    /// <summary>A ticket at most this far behind the last is a straggler. Any other is new, so no stored ticket can lock a peer out.</summary>
    private const int StragglerWindow = 1 << 16;

    internal readonly byte[] Outgoing = new byte[Frame.Length];

    /// <summary>The slot of the peer that <see cref="Outgoing"/> is for, or <see cref="PeerTable.None"/> for everyone.</summary>
    internal int OutgoingPeer;

    /// <summary>The slot of the last received frame's sender, or <see cref="PeerTable.None"/> if that frame was dropped.</summary>
    internal int SenderPeer;

    /// <summary>The agent's whole protocol state. Change it through <see cref="SetState"/>.</summary>
    internal int State;

    internal int DamagedFrames;
    internal int ForeignFrames;

    private readonly PopulationProtocol _protocol;
    private readonly LinkObserver _observer;
    private readonly PeerTable _peers;
    private readonly Dice _dice;
    private readonly Frame _in = new();
    private readonly FrameWriter _writer;
    private readonly int _swarmId;
    private readonly int _fingerprint;
    private readonly int _address;
    private readonly int _epoch;
    private readonly int _stateCount;

    private int _partner = PeerTable.None;
    private int _partnerEpoch;
    private int _ticket;
    private int _offeredState;
    private int _offeredAt;
    private int _meanPause = 2 * LinkTiming.ShortestPause;
    private int _nextOfferAt;

    private int _helloInterval = LinkTiming.FirstHello;
    private int _nextHelloAt;
    private int _offersSent;
    private int _answersHeard;
    private int _resets;
    private bool _isResetting;

    /// <param name="address">Unique in the swarm, the same after a reboot, and not 0.</param>
    /// <param name="seed">Different at each start-up.</param>
    internal EncounterLink(PopulationProtocol protocol, int swarmId, int address, int seed, int state, int now, LinkObserver observer)
    {
        if (protocol.AgentCount > MaxBoards || swarmId < 0 || swarmId > Frame.MaxSwarmId || address == Frame.Broadcast)
        {
            throw new ArgumentException("The link needs at most 32000 boards, a swarm id from 0 to 65535, and an address other than 0.");
        }

        _protocol = protocol;
        _observer = observer;
        _stateCount = protocol.StateCount;
        _peers = new PeerTable(protocol.AgentCount);
        _dice = new Dice(Hash.Fold(seed, address));
        _swarmId = swarmId;
        _fingerprint = protocol.Fingerprint;
        _address = address;
        _epoch = _dice.Below(1 << 16);
        _writer = new FrameWriter(Outgoing, swarmId, _fingerprint, address, _epoch);
        _ticket = _dice.Below(int.MaxValue);
        _nextOfferAt = now;
        _nextHelloAt = now + _dice.Below(LinkTiming.FirstHello);
        SetState(state);
    }

    /// <summary>The boards in range, this one included.</summary>
    internal int HeardBoards => _peers.PresentCount + 1;

    internal bool IsOffering => _partner != PeerTable.None;

    /// <summary>When <see cref="Poll"/> next has something to do.</summary>
    internal int NextPollAt => _nextOfferAt - _nextHelloAt < 0 ? _nextOfferAt : _nextHelloAt;

    internal void SetState(int state)
    {
        if (state < 0 || state >= _stateCount)
        {
            throw new ArgumentOutOfRangeException(nameof(state));
        }

        Become(state);
        _observer.StateSet(state);
    }

    internal bool Receive(byte[] bytes, int length, int now)
    {
        Frame frame = _in;
        int peer = IsOurs(bytes, length) ? _peers.Hear(frame.Source, frame.Epoch, now) : PeerTable.None;
        SenderPeer = peer;
        if (peer == PeerTable.None)
        {
            return false;
        }

        if (peer == _partner && frame.Epoch != _partnerEpoch)
        {
            Abandon(now); // The partner rebooted, and its answer went with its memory.
        }

        if (frame.Destination != _address || frame.Kind == FrameKind.Hello)
        {
            return false;
        }

        if (frame.Kind == FrameKind.Offer)
        {
            return Answer(peer, frame);
        }

        _answersHeard++;
        if (peer == _partner && frame.Ticket == _ticket && frame.PartnerEpoch == _epoch)
        {
            Conclude(frame, now);
        }

        return false;
    }

    /// <summary>Runs the timers. Call it until it returns false.</summary>
    internal bool Poll(int now)
    {
        if (now - _nextHelloAt >= 0)
        {
            return SayHello(now);
        }

        if (now - _nextOfferAt < 0 || !(_partner == PeerTable.None ? OpenOffer(now) : KeepOffer(now)))
        {
            return false;
        }

        _nextOfferAt = now + LinkTiming.Repeat;
        _offersSent++;
        return Send(FrameKind.Offer, _partner, _ticket, _offeredState);
    }

    private bool IsOurs(byte[] bytes, int length)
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
        else
        {
            return frame.Source != _address; // Some radios hear their own broadcasts.
        }

        return false;
    }

    private bool Answer(int peer, Frame offer)
    {
        if (offer.PartnerEpoch != _epoch)
        {
            return Send(FrameKind.Refuse, peer, offer.Ticket, 0); // Meant for our former life, which may have applied it.
        }

        int answer = _peers.LastAnswer[peer];
        int age = _peers.LastTicket[peer] - offer.Ticket;
        if (answer == PeerTable.NeverAsked || age < 0 || age > StragglerWindow)
        {
            answer = _partner == PeerTable.None ? Respond(offer) : PeerTable.Refused;
            _peers.LastTicket[peer] = offer.Ticket;
            _peers.LastAnswer[peer] = answer;
        }
        else if (age > 0)
        {
            return false;
        }

        return answer == PeerTable.Refused
            ? Send(FrameKind.Refuse, peer, offer.Ticket, 0)
            : Send(FrameKind.Accept, peer, offer.Ticket, answer);
    }

    /// <summary>Applies the responder's half, and returns the state from before it.</summary>
    private int Respond(Frame offer)
    {
        int before = State;
        int u = offer.State;
        int v = before;
        _protocol.Interact(ref u, ref v);
        if (v != before)
        {
            Become(v);
        }

        _observer.Responded(offer.Source, offer.Ticket, offer.State, before, v);
        return before;
    }

    private bool OpenOffer(int now)
    {
        if (_peers.PresentCount == 0)
        {
            Pause(now);
            return false;
        }

        _partner = _peers.Present[_dice.Below(_peers.PresentCount)];
        _partnerEpoch = _peers.Epoch[_partner];
        _ticket++;
        _offeredState = State;
        _offeredAt = now;
        return true;
    }

    private bool KeepOffer(int now)
    {
        int waited = now - _offeredAt;
        if (waited < LinkTiming.Silence || (waited < LinkTiming.LongestOffer && now - _peers.LastHeard[_partner] < LinkTiming.Silence))
        {
            return true;
        }

        _peers.MarkAbsent(_partner);
        Abandon(now);
        return false;
    }

    private void Conclude(Frame answer, int now)
    {
        if (answer.Kind == FrameKind.Accept)
        {
            int u = _offeredState;
            int v = answer.State;
            _protocol.Interact(ref u, ref v);

            // A state that was set meanwhile came after the encounter, and stands.
            if (u != State && State == _offeredState)
            {
                Become(u);
            }

            _observer.Concluded(_ticket, _offeredState, answer.State, u);
        }

        // Pausing as long as an offer takes leaves a board free half the time, which gives the most encounters.
        int took = now - _offeredAt;
        took = took < LinkTiming.ShortestPause ? LinkTiming.ShortestPause : took > LinkTiming.LongestPause ? LinkTiming.LongestPause : took;
        _meanPause = (7 * _meanPause + took + 4) >> 3;
        Pause(now);
    }

    private void Abandon(int now)
    {
        _observer.Abandoned(_ticket);
        Pause(now);
    }

    private void Pause(int now)
    {
        _partner = PeerTable.None;
        _nextOfferAt = now + 1 + _dice.Below(2 * _meanPause);
    }

    private bool SayHello(int now)
    {
        int boards = _protocol.AgentCount;
        _peers.MarkSilentAbsent(now, LinkTiming.Absence(boards), _partner);

        int slowest = LinkTiming.HelloInterval(boards);
        _helloInterval = 2 * _helloInterval < slowest ? 2 * _helloInterval : slowest;
        _nextHelloAt = now + 3 * _helloInterval / 4 + _dice.Below(_helloInterval / 2);

        // An offer that is open now is answered in the next interval, and must not count as lost in this one.
        int open = _partner != PeerTable.None && _offersSent > _answersHeard ? 1 : 0;
        int unanswered = _offersSent - open - _answersHeard;
        int health = Hello.Health(_resets, unanswered > 0 ? 100 * unanswered / (_offersSent - open) : 0);
        _offersSent = open;
        _answersHeard = 0;
        _writer.Write(FrameKind.Hello, Frame.Broadcast, Hello.Census(boards, HeardBoards), State, health);
        OutgoingPeer = PeerTable.None;
        return true;
    }

    private bool Send(FrameKind kind, int peer, int ticket, int state)
    {
        _writer.Write(kind, _peers.Address[peer], ticket, state, _peers.Epoch[peer]);
        OutgoingPeer = peer;
        return true;
    }

    private void Become(int state)
    {
        bool isResetting = _protocol.ActivityOf(state) == Activity.Resetting;
        if (isResetting && !_isResetting)
        {
            _resets++;
        }

        _isResetting = isResetting;
        State = state;
    }
}
