namespace SwarmRank.Link;

/// <summary>
/// Draws uniformly from the peers with which an encounter would change a state, going by what each last said. That belief
/// can be wrong, so a patrol now and then draws from all. Whatever a board believes, every pair then meets in the end.
/// </summary>
internal sealed class ThriftyPairing : Pairing
{
    /// <summary>The mean milliseconds between patrols. With the hellos, a ranked board sends about 1.3 frames a second.</summary>
    private const int PatrolInterval = 8_000;

    private const int Unknown = -1;

    private readonly Agent _agent;
    private readonly PeerTable _peers;
    private readonly Dice _dice;

    /// <summary>By slot: the state that the peer was last known to have.</summary>
    private readonly int[] _beliefs;

    /// <summary>
    /// Every slot, the <see cref="_candidates"/> first and the unused ones last. The rest have been found idle, and stay so until either state changes.
    /// So a draw tries the transition on few peers, and a ranked board's on none.
    /// </summary>
    private readonly short[] _order;
    private readonly short[] _placeInOrder;
    private int _candidates;
    private int _stateOfOrder = Unknown;
    private int _patrolAt;

    internal ThriftyPairing(Agent agent, PeerTable peers, Dice dice, int now)
        : base(peers, dice)
    {
        _agent = agent;
        _peers = peers;
        _dice = dice;
        _beliefs = new int[peers.Address.Length];
        _order = new short[_beliefs.Length];
        _placeInOrder = new short[_beliefs.Length];
        _patrolAt = now + dice.Below(2 * PatrolInterval);
        Review(now);
    }

    internal override bool SpreadsNews => true;

    internal override int Choose(int now)
    {
        if (now - _patrolAt >= 0)
        {
            _patrolAt = now + _dice.Below(2 * PatrolInterval);
            return base.Choose(now);
        }

        if (_agent.State != _stateOfOrder)
        {
            _stateOfOrder = _agent.State;
            _candidates = _peers.Used;
        }

        while (_candidates > 0)
        {
            int peer = _order[_dice.Below(_candidates)];
            if (_peers.Reach[peer] >= PeerTable.Doubted && WouldChange(_beliefs[peer]))
            {
                return peer;
            }

            MoveTo(--_candidates, peer);
        }

        return PeerTable.None;
    }

    internal override void Learn(int peer, int state)
    {
        _beliefs[peer] = state;
        Reconsider(peer);
    }

    internal override void Reconsider(int peer)
    {
        if (_placeInOrder[peer] >= _candidates)
        {
            MoveTo(_candidates++, peer);
        }
    }

    internal override void Forget()
    {
        _stateOfOrder = Unknown;
        for (int peer = 0; peer < _beliefs.Length; peer++)
        {
            _beliefs[peer] = Unknown;
        }
    }

    internal override void Review(int now)
    {
        _patrolAt = LinkTiming.Rein(_patrolAt, now, 2 * PatrolInterval);
        _candidates = _peers.Used;
        for (short slot = 0; slot < _order.Length; slot++)
        {
            _order[slot] = _placeInOrder[slot] = slot;
        }
    }

    private bool WouldChange(int belief)
    {
        if (belief < 0 || belief >= _agent.StateCount)
        {
            return belief != OtherSize;
        }

        int u = _stateOfOrder;
        int v = belief;
        _agent.Protocol.Interact(ref u, ref v);
        return u != _stateOfOrder || v != belief;
    }

    private void MoveTo(int place, int peer)
    {
        short displaced = _order[place];
        short from = _placeInOrder[peer];
        _order[from] = displaced;
        _placeInOrder[displaced] = from;
        _order[place] = (short)peer;
        _placeInOrder[peer] = (short)place;
    }
}
