namespace SwarmRank.Link;

/// <summary>Chooses whom to meet next. This base class draws uniformly from the peers that answer, as the paper's scheduler does.</summary>
internal class Pairing
{
    /// <summary>In place of the state of a peer that runs the protocol for another size, and so cannot be met.</summary>
    internal const int OtherSize = -2;

    /// <summary>After this many draws of peers that do not answer, the next poll goes on.</summary>
    private const int MostDraws = 8;

    private readonly PeerTable _peers;
    private readonly Dice _dice;

    internal Pairing(PeerTable peers, Dice dice)
    {
        _peers = peers;
        _dice = dice;
    }

    /// <summary>Whether the others go by this board's state, and so must hear soon when it loses a rank.</summary>
    internal virtual bool SpreadsNews => false;

    /// <summary>A peer's slot, or <see cref="PeerTable.None"/> if there is nobody to meet now.</summary>
    internal virtual int Choose(int now)
    {
        PeerTable peers = _peers;
        for (int draws = 0; draws < MostDraws && peers.PresentCount > 0; draws++)
        {
            int peer = peers.Present[_dice.Below(peers.PresentCount)];
            if (peers.Reach[peer] >= PeerTable.Doubted)
            {
                return peer;
            }
        }

        return PeerTable.None;
    }

    /// <summary>A frame has told a peer's state.</summary>
    internal virtual void Learn(int peer, int state)
    {
    }

    /// <summary>A peer has begun to answer.</summary>
    internal virtual void Reconsider(int peer)
    {
    }

    /// <summary>This board's size has changed, so the states that it has learnt mean nothing.</summary>
    internal virtual void Forget()
    {
    }

    /// <summary>Called with each hello.</summary>
    internal virtual void Review(int now)
    {
    }
}
