using SwarmRank.Link;
using SwarmRank.Protocol;

namespace SwarmRank.Node;

/// <summary>One board's whole program: protocol, link and panel. It takes all its memory when constructed.</summary>
internal sealed class SwarmNode
{
    /// <summary>Keeps a flood of datagrams from starving the timers and the LED.</summary>
    private const int MaxFramesPerTick = 64;

    internal readonly EncounterLink Link;
    internal readonly Panel Panel;

    private readonly PopulationProtocol _protocol;
    private readonly IRadio _radio;
    private readonly NodeObserver _observer;

    /// <summary>One byte more than a frame, so that a longer datagram shows as such.</summary>
    private readonly byte[] _incoming = new byte[Frame.Length + 1];
    private int _nextBeatAt;
    private int _notedState = -1;
    private int _notedRank = -1;

    internal SwarmNode(SwarmSettings swarm, IBoard board)
    {
        PopulationProtocol protocol = swarm.Protocol;
        int now = board.Milliseconds;
        SavedRank savedRank = new(board.Storage, protocol, swarm.SwarmId);
        Link = new EncounterLink(swarm, board.Address, board.DrawSeed(), savedRank.Load(), now, board.Observer);
        Panel = new Panel(protocol, Link, savedRank, board);
        _protocol = protocol;
        _radio = board.Radio;
        _observer = board.Observer;
        _nextBeatAt = now;
        NoteRank();
    }

    /// <summary>Does all that is due, without waiting. Returns the milliseconds until more is due, unless a frame comes first.</summary>
    internal int Tick(int now)
    {
        EncounterLink link = Link;
        int length;
        for (int frames = 0; frames < MaxFramesPerTick && (length = _radio.Receive(_incoming)) >= 0; frames++)
        {
            bool answers = link.Receive(_incoming, length, now);
            if (link.SenderPeer != PeerTable.None)
            {
                _radio.RememberSender(link.SenderPeer);
            }

            if (answers)
            {
                _radio.Send(link.Outgoing.Bytes, link.Outgoing.Peer);
            }

            if (link.Agent.State != _notedState)
            {
                NoteRank();
            }
        }

        while (link.Poll(now))
        {
            _radio.Send(link.Outgoing.Bytes, link.Outgoing.Peer);
        }

        int late = now - _nextBeatAt;
        if (late >= 0)
        {
            _nextBeatAt = now + LightPattern.Beat - late % LightPattern.Beat;
            Panel.Beat();
            if (link.Agent.State != _notedState)
            {
                NoteRank();
            }
        }

        int nextPollAt = link.NextPollAt;
        return (nextPollAt - _nextBeatAt < 0 ? nextPollAt : _nextBeatAt) - now;
    }

    /// <summary>Callers compare the state first, since a call is dear on nanoCLR.</summary>
    private void NoteRank()
    {
        _notedState = Link.State;
        int rank = _protocol.RankOf(_notedState);
        if (rank != _notedRank)
        {
            _notedRank = rank;
            _observer.RankChanged(rank);
        }
    }
}
