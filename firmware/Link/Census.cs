using SwarmRank.Protocol;

namespace SwarmRank.Link;

/// <summary>
/// Counts the boards that answer, and decides the swarm's size: the highest count among them and this board. Two boards out of
/// each other's range thus still agree. Counts are passed on and sizes never are, so no size outlives its boards.
/// </summary>
internal sealed class Census
{
    /// <summary>Milliseconds for which a higher count must stand still. Boards that start together are counted within this.</summary>
    internal const int GrowthHold = 600;

    /// <summary>Before a board that has just started takes itself to be alone.</summary>
    internal const int LoneHold = 3_000;

    /// <summary>Before a smaller size is taken, so that a board can reboot, or find the others after its own reboot.</summary>
    internal const int ShrinkHold = 15_000;

    /// <summary>The boards that answer, this one included.</summary>
    internal int Count = 1;

    /// <summary>The highest count of this board's and theirs. Between reviews it only rises.</summary>
    internal int Highest = 1;

    /// <summary>A digest of the counted addresses, as of the last review. Never 0.</summary>
    internal int Roster = 1;

    /// <summary>As of the last review, some peer counts a board that this one does not.</summary>
    internal bool MissesABoard;

    private readonly Agent _agent;
    private readonly PeerTable _peers;
    private readonly int _address;
    private readonly int _maxBoards;

    /// <summary>By slot: the count that the peer last told, or 0 if it is not counted.</summary>
    private readonly short[] _counts;

    /// <summary>By slot: the roster that it told with that count, or 0.</summary>
    private readonly ushort[] _rosters;
    private int _reviewedSize = -1;
    private int _awaited;
    private int _awaitedSince;

    internal Census(LinkParts parts, int maxBoards)
    {
        _agent = parts.Agent;
        _peers = parts.Peers;
        _address = parts.Address;
        _maxBoards = maxBoards;
        _counts = new short[_peers.Address.Length];
        _rosters = new ushort[_counts.Length];
    }

    internal bool IsOverfull => Highest > _maxBoards;

    /// <summary>The size that the counts call for. Too many boards get none, since a protocol for fewer would reset for ever.</summary>
    private int Wanted => Highest > _maxBoards || Highest < 0 ? 0 : Highest;

    /// <summary>Any frame from a peer. True if that peer has newly been counted.</summary>
    internal bool Hear(int peer, Frame frame, bool isAnswer)
    {
        int known = _counts[peer];
        if (known > 0 || isAnswer)
        {
            int told = frame.Count < 1 ? 1 : frame.Count > short.MaxValue ? short.MaxValue : frame.Count;
            if (told != known)
            {
                _counts[peer] = (short)told;
                _rosters[peer] = 0;
                Count += known > 0 ? 0 : 1;
                Highest = Max(Highest, Max(told, Count));
            }

            if (frame.Kind == FrameKind.Hello)
            {
                _rosters[peer] = (ushort)Hello.Roster(frame);
            }
        }

        return isAnswer && known <= 0;
    }

    /// <summary>Whether a peer has already taken the size that this board is waiting to take. All then start the protocol together.</summary>
    internal bool ShouldFollow(int peer, int size) => _counts[peer] > 0 && size == Wanted && size >= PopulationProtocol.MinAgents;

    /// <summary>Call with each hello. Counts afresh, which also repairs damage, and returns the size to have from now on.</summary>
    internal int Review(int now)
    {
        Recount();
        Compare();
        int size = _agent.Size;
        int wanted = Wanted;
        bool shrinks = wanted > 0 && wanted < size;

        // The wait to shrink goes on while further boards leave.
        if (size != _reviewedSize || (wanted != _awaited && !(shrinks && _awaited > 0 && _awaited < size)))
        {
            _awaitedSince = now;
        }

        _reviewedSize = size;
        _awaited = wanted;
        return (uint)(now - _awaitedSince) >= (shrinks ? ShrinkHold : wanted == 1 ? LoneHold : GrowthHold) ? wanted : size;
    }

    /// <summary>Has the peers with a higher count pinged, since what they last told may be out of date.</summary>
    internal void DoubtHigherCounts()
    {
        for (int peer = 0; peer < _peers.Used; peer++)
        {
            if (_counts[peer] > Count)
            {
                _peers.Doubt(peer);
            }
        }
    }

    private static int Max(int first, int second) => first > second ? first : second;

    private void Recount()
    {
        int digest = Hash.Fold(0, _address);
        Count = 1;
        for (int peer = 0; peer < _peers.Used; peer++)
        {
            if (_counts[peer] > 0 && _peers.IsPresent(peer) && _peers.Reach[peer] != PeerTable.Mute)
            {
                Count++;
                digest += Hash.Fold(0, _peers.Address[peer]);
            }
            else
            {
                // A peer that is to be counted again must answer again.
                _counts[peer] = 0;
                _peers.Doubt(peer);
            }
        }

        Roster = 1 + ((digest >> 8) & 0xFFFFFF) % ushort.MaxValue;
    }

    private void Compare()
    {
        Highest = Count;
        MissesABoard = false;
        for (int peer = 0; peer < _peers.Used; peer++)
        {
            int told = _counts[peer];
            Highest = told > Highest ? told : Highest;
            MissesABoard |= told > Count || (told == Count && _rosters[peer] != 0 && _rosters[peer] != Roster);
        }
    }
}
