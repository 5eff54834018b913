using System;
using SwarmRank.Node;

namespace SwarmRank.Demo;

/// <summary>Writes a node's changes of size and rank, and its complaints, to the board's console.</summary>
internal sealed class NodeLog
{
    private int _size;
    private int _rank = -1;

    private NodeLog(int size) => _size = size;

    /// <param name="fixedSize">The size that needs no saying, or 0.</param>
    internal static void Follow(SwarmNode node, int fixedSize)
    {
        NodeLog log = new(fixedSize);
        node.Logged += Say;
        node.Changed += log.Note;
        log.Note(node);
    }

    internal static void Say(string message) => Console.WriteLine(LogText.Prefix + message);

    private void Note(SwarmNode node)
    {
        // A rank means nothing without its size, so it is said again after each.
        if (node.Size != _size)
        {
            _size = node.Size;
            _rank = -1;
            Say(LogText.DescribeSize(_size));
        }

        if (node.Rank != _rank)
        {
            _rank = node.Rank;
            Say(LogText.DescribeRank(_rank));
        }
    }
}
