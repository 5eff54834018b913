using SwarmRank.Link;
using SwarmRank.Node;

namespace SwarmRank.UdpNode;

/// <summary>Answers each line of input with a line of status, from the node's own thread.</summary>
internal sealed class StatusDesk : LinkObserver
{
    private volatile string? _question;

    /// <summary>How often the state has changed or been set, so that a change shows even if another undid it.</summary>
    private int _changes;

    public override void Responded(int initiator, int ticket, int u, int v, int newV) => _changes += newV == v ? 0 : 1;

    public override void Concluded(int ticket, int u, int v, int newU) => _changes += newU == u ? 0 : 1;

    public override void StateSet(int size, int state) => _changes++;

    /// <summary>Returns when the input ends.</summary>
    public void ReadQuestions()
    {
        while (Console.ReadLine() is { } line)
        {
            _question = line;
        }
    }

    public void Answer(SwarmNode node)
    {
        if (Interlocked.Exchange(ref _question, null) is { } question)
        {
            long heap = question == "heap" ? GC.GetTotalMemory(forceFullCollection: true) : 0;
            Console.WriteLine($"{node.Link.State} {_changes} {node.Link.HeardBoards} {node.Link.Reader.Damaged} {node.Link.Reader.Foreign} {heap}");
        }
    }
}
