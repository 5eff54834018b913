namespace SwarmRank.Link;

/// <summary>Told of each change to a board's state, before any frame about it leaves. This base class ignores them all.</summary>
internal class LinkObserver
{
    /// <summary>This board was the responder <paramref name="v"/>, and has applied its half.</summary>
    internal virtual void Responded(int initiator, int ticket, int u, int v, int newV)
    {
    }

    /// <summary>This board was the initiator <paramref name="u"/>, and has learnt that its half is <paramref name="newU"/>.</summary>
    internal virtual void Concluded(int ticket, int u, int v, int newU)
    {
    }

    /// <summary>This board gave up on an offer without learning what became of it.</summary>
    internal virtual void Abandoned(int ticket)
    {
    }

    /// <summary>The state was set from outside. It stands, even if an offer that was open then concludes.</summary>
    internal virtual void StateSet(int state)
    {
    }
}
