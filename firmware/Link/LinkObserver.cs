namespace SwarmRank.Link;

/// <summary>For instruments: told of each change to a board's state, before any frame about it leaves. This base class ignores them all.</summary>
public class LinkObserver
{
    /// <summary>This board was the responder <paramref name="v"/>, and has applied its half.</summary>
    public virtual void Responded(int initiator, int ticket, int u, int v, int newV)
    {
    }

    /// <summary>This board was the initiator <paramref name="u"/>, and has learnt that its half is <paramref name="newU"/>.</summary>
    public virtual void Concluded(int ticket, int u, int v, int newU)
    {
    }

    /// <summary>This board gave up on an offer without learning what became of it.</summary>
    public virtual void Abandoned(int ticket)
    {
    }

    /// <summary>The board has started, has changed its size, or was given a state. That stands, even if an open offer then concludes. A new size ends the offer.</summary>
    public virtual void StateSet(int size, int state)
    {
    }

    /// <summary>An exception has ended the node, which has logged it and will start afresh.</summary>
    public virtual void Crashed()
    {
    }
}
