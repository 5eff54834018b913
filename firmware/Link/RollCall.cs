using System;

namespace SwarmRank.Link;

/// <summary>Tells from the peers' hellos whether the ranking is complete. An agent cannot know that, so this is evidence and no proof.</summary>
internal sealed class RollCall
{
    /// <summary>The others' latest hellos have shown every other rank, and nothing has changed since. A board that falls silent does not undo it.</summary>
    internal bool IsComplete;

    private readonly Agent _agent;
    private readonly PeerTable _peers;

    /// <summary>By slot: the rank in the peer's latest hello, or 0.</summary>
    private readonly short[] _ranks;

    /// <summary>By rank. Scratch space.</summary>
    private readonly bool[] _isHeld;
    private int _ownRank;

    internal RollCall(LinkParts parts, int maxBoards)
    {
        _agent = parts.Agent;
        _peers = parts.Peers;
        _ranks = new short[_peers.Address.Length];
        _isHeld = new bool[maxBoards + 1];
    }

    /// <summary>Returns the rank that the hello shows, or 0.</summary>
    internal int Hear(int peer, Frame hello)
    {
        int rank = hello.State < 0 ? 0 : _agent.Protocol.RankOf(hello.State);
        if (rank == 0 || rank != _ranks[peer])
        {
            _ranks[peer] = (short)rank;
            IsComplete = false;
        }

        return rank;
    }

    /// <summary>This board has lost its rank or changed its size, so the others' ranks are out of date too.</summary>
    internal void Restart()
    {
        Array.Clear(_ranks, 0, _ranks.Length);
        IsComplete = false;
    }

    /// <summary>Call with each hello.</summary>
    internal void Review()
    {
        int size = _agent.Size;
        int own = _agent.Protocol.RankOf(_agent.State);
        bool isOrderly = own > 0;
        Array.Clear(_isHeld, 0, _isHeld.Length);
        _isHeld[own] = true;
        for (int place = 0; place < _peers.PresentCount && isOrderly; place++)
        {
            int rank = _ranks[_peers.Present[place]];
            isOrderly = rank > 0 && rank <= size && !_isHeld[rank];
            _isHeld[isOrderly ? rank : 0] = true;
        }

        IsComplete = isOrderly && (_peers.PresentCount + 1 == size || (IsComplete && own == _ownRank));
        _ownRank = own;
    }
}
