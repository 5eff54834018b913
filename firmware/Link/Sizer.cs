using System;
using SwarmRank.Protocol;

namespace SwarmRank.Link;

/// <summary>Gives the agent its size and state from outside an encounter: at start-up, when the census calls for it, and for a fault.</summary>
internal sealed class Sizer
{
    private readonly SwarmSettings _swarm;
    private readonly Agent _agent;
    private readonly Pairing _pairing;
    private readonly Outbox _outbox;
    private readonly LinkObserver _observer;
    private readonly Initiator _initiator;
    private readonly Responder _responder;
    private readonly Greeter _greeter;
    private readonly RollCall _rollCall;

    internal Sizer(SwarmSettings swarm, LinkParts parts, Initiator initiator, Responder responder, Greeter greeter, RollCall rollCall)
    {
        _swarm = swarm;
        _agent = parts.Agent;
        _pairing = parts.Pairing;
        _outbox = parts.Outbox;
        _observer = parts.Observer;
        _initiator = initiator;
        _responder = responder;
        _greeter = greeter;
        _rollCall = rollCall;
    }

    internal void Set(int size, int state, int count, int now)
    {
        PopulationProtocol? protocol = !_swarm.Allows(size) ? null : size == _agent.Size ? _agent.Protocol : _swarm.ProtocolAt(size);
        if (protocol == null || state < 0 || state >= protocol.StateCount)
        {
            throw new ArgumentException("The swarm has no such size or state.");
        }

        Start(protocol, state, count, now);
    }

    /// <summary>Any frame from a peer. True if it has made this board take the sender's size.</summary>
    internal bool Hear(Census census, int peer, Frame frame, bool isAnswer, int now)
    {
        if (census.Hear(peer, frame, isAnswer))
        {
            _outbox.Announce(_agent.Size, census.Count);
        }

        bool follows = frame.State == Pairing.OtherSize && census.ShouldFollow(peer, frame.Size);
        if (follows)
        {
            Resize(frame.Size, census.Count, now);
        }

        return follows;
    }

    /// <summary>Call with each hello.</summary>
    /// <param name="mayPing">False while a trouble is named, since a disagreement is then known to last.</param>
    internal void Review(Census census, bool mayPing, int now)
    {
        int counted = census.Count;
        int size = census.Review(now);
        if (size != _agent.Size)
        {
            Resize(size, census.Count, now);
        }
        else if (census.Count < counted)
        {
            _greeter.Hurry(now); // The others keep their size until they hear of it.
        }
        else if (mayPing)
        {
            census.DoubtHigherCounts();
        }
    }

    private void Resize(int size, int count, int now)
    {
        PopulationProtocol protocol = _swarm.ProtocolAt(size);
        Start(protocol, protocol.PowerOnState, count, now);
    }

    private void Start(PopulationProtocol protocol, int state, int count, int now)
    {
        if (protocol != _agent.Protocol)
        {
            _initiator.Withdraw(now);
            _responder.Retract();
            _pairing.Forget();
            _greeter.Hurry(now);
            _rollCall.Restart();
            _agent.Run(protocol);
        }

        _agent.Become(state);
        _outbox.Announce(_agent.Size, count);
        _observer.StateSet(_agent.Size, state);
    }
}
