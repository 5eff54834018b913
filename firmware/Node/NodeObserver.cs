using SwarmRank.Link;

namespace SwarmRank.Node;

internal abstract class NodeObserver : LinkObserver
{
    /// <summary>A line for the board's log. Rare, since building it allocates.</summary>
    internal abstract void Say(string message);

    /// <summary>Told at start-up and of each change, after any answer has left. The rank is 0 while the board has none.</summary>
    internal virtual void RankChanged(int rank)
    {
    }
}
