using SwarmRank.Core.Protocols;
using SwarmRank.Protocol;

namespace SwarmRank.Swarm.Trials;

/// <summary>
/// Every board's size and state, and whether they make a ranking. With a fixed size that takes all n boards. Boards that count
/// themselves must hold 1..m for the m that are on, in each part of a split swarm.
/// </summary>
internal sealed class Standings(NodeSetup nodes, int boards)
{
    private readonly Entry?[] _entries = new Entry?[boards];
    private readonly int[] _groups = new int[boards];

    /// <summary>How many boards hold each group's each rank. A fixed size has one group.</summary>
    private readonly Dictionary<(int Group, int Rank), int> _holders = new(capacity: 2 * boards);
    private int _on;

    public int Resetting { get; private set; }

    public bool IsRanked => nodes.Auto is null ? _holders.Count == boards : _on > 0 && _holders.Count == _on && SizesAreRight();

    /// <summary>Null while the board is off.</summary>
    public Entry? this[int board] => _entries[board];

    public void Set(int board, Entry? entry)
    {
        Count(board, -1);
        _entries[board] = entry;
        Count(board, 1);
    }

    public void SetGroup(int board, int group)
    {
        Count(board, -1);
        _groups[board] = nodes.Auto is null ? 0 : group;
        Count(board, 1);
    }

    private void Count(int board, int step)
    {
        if (_entries[board] is not { } entry)
        {
            return;
        }

        _on += step;
        if (entry.Rank == 0)
        {
            Resetting += entry.Model.Rules.ActivityOf(entry.State) == Activity.Resetting ? step : 0;
            return;
        }

        (int, int) place = (_groups[board], entry.Rank);
        _holders[place] = _holders.GetValueOrDefault(place) + step;
        if (_holders[place] == 0)
        {
            _holders.Remove(place);
        }
    }

    private bool SizesAreRight()
    {
        Span<int> members = stackalloc int[boards + 1];
        for (int board = 0; board < boards; board++)
        {
            members[_groups[board]] += _entries[board] is null ? 0 : 1;
        }

        for (int board = 0; board < boards; board++)
        {
            if (_entries[board] is { } entry && entry.Size != members[_groups[board]])
            {
                return false;
            }
        }

        return true;
    }

    /// <param name="Model">The protocol for that size.</param>
    internal readonly record struct Entry(int Size, ProtocolModel Model, int State)
    {
        public int Rank => Model.Rules.RankOf(State);
    }
}
