using SwarmRank.Core;
using SwarmRank.Core.Protocols;

namespace SwarmRank.Swarm.Trials;

/// <summary>
/// The host's record of a swarm, built only from what the boards report. It checks every encounter against its own copy
/// of the transition, pairs up the two halves, and knows when the swarm is stable. Boards are numbered from 0.
/// </summary>
internal sealed class Ledger
{
    private const int Off = -1;

    private readonly ProtocolModel _model;
    private readonly ITrace? _trace;
    private readonly RankCensus _census;
    private readonly Account[] _accounts;

    /// <summary>Changes that are still due: halves of encounters, and states that a fault has sent to a board.</summary>
    private int _outstanding;
    private bool _hasBegun;
    private bool _closesWhenStable;

    /// <summary>Reports name an initiator by its address. Once boards have shared one, a half may be in the wrong account, or applied twice.</summary>
    private bool _mayMisattribute;

    public Ledger(ProtocolModel model, ITrace? trace = null)
    {
        _model = model;
        _trace = trace;
        _census = new RankCensus(model.Rules);
        _accounts = [.. Enumerable.Range(0, model.N).Select(board => new Account { AddressOwner = board })];
    }

    public long Interactions { get; private set; }

    /// <summary>The encounters that changed a state.</summary>
    public long Changes { get; private set; }

    /// <summary>How often the swarm went from no resetting board to some.</summary>
    public long Resets { get; private set; }

    /// <summary>Encounters that changed the responder, should have changed the initiator, and never did.</summary>
    public long Torn { get; private set; }

    /// <summary>Since when all boards are on and hold the ranks 1..n with no change due. Null while they do not.</summary>
    public long? StableSince { get; private set; }

    /// <summary>The encounters up to <see cref="StableSince"/>, or all so far while the swarm is not stable.</summary>
    public long InteractionsUntilStable { get; private set; }

    private bool IsClosed => _closesWhenStable && StableSince is not null;

    /// <summary>Null while the board is off.</summary>
    public int? StateOf(int board) => _accounts[board].State == Off ? null : _accounts[board].State;

    /// <summary>The board's latest log line since it started.</summary>
    public string? LastWordsOf(int board) => _accounts[board].LastWords;

    /// <summary>The starting states are in, and from here on a reset counts.</summary>
    public void Begin() => _hasBegun = true;

    /// <summary>No fault is left, so the counts stop at stability, however long the boards' time slice runs on.</summary>
    public void CloseWhenStable() => _closesWhenStable = true;

    public void Responded(long now, int board, int initiator, int ticket, int u, int v, int newV)
    {
        if (IsClosed)
        {
            return;
        }

        Require((uint)initiator < _accounts.Length && IsState(u) && IsState(v), board, "reported an encounter with an unknown board or state");
        Require(v == _accounts[board].State, board, "responded from a state that it had not reported");
        (int nextU, int nextV) = (u, v);
        _model.Rules.Interact(ref nextU, ref nextV);
        if (newV != nextV)
        {
            throw WrongTransition(board, u, v, newV, nextV);
        }

        initiator = _mayMisattribute ? GuessInitiator(initiator, u) : initiator;
        Encounter encounter = new(initiator, board, ticket, u, v, nextU, nextV);
        _accounts[initiator].OpenHalves.Add(encounter);
        _outstanding += nextU != u ? 1 : 0;
        Interactions++;
        Changes += (nextU, nextV) != (u, v) ? 1 : 0;
        _trace?.Met(now, encounter);
        Record(now, board, newV);
    }

    public void Concluded(long now, int board, int ticket, int u, int v, int newU)
    {
        if (IsClosed)
        {
            return;
        }

        Account account = _accounts[board];
        int index = account.OpenHalves.Count - 1;
        while (index >= 0 && account.OpenHalves[index].Ticket != ticket)
        {
            index--;
        }

        bool isMatched = index >= 0 && account.OpenHalves[index].U == u && account.OpenHalves[index].V == v;
        if (!isMatched && _mayMisattribute)
        {
            Require(IsState(newU), board, "reported an unknown state");
            WriteOffOpenHalves(now, account);
            Record(now, board, account.State == u ? newU : account.State);
            return;
        }

        Require(isMatched, board, "applied an encounter that its partner did not");
        Require(account.State == u || account.WasSet, board, "offered a state that it had not reported");
        Encounter encounter = account.OpenHalves[index];
        if (newU != encounter.NextU)
        {
            throw WrongTransition(board, u, v, newU, encounter.NextU);
        }

        account.OpenHalves.RemoveAt(index);
        account.WasSet = false;
        _outstanding -= newU != u ? 1 : 0;

        // A board has one offer open at a time, so any other half is one that it will never learn of.
        WriteOffOpenHalves(now, account);
        Record(now, board, account.State == u ? newU : account.State);
    }

    public void Abandoned(long now, int board)
    {
        WriteOffOpenHalves(now, _accounts[board]);
        Review(now);
    }

    /// <summary>The board started up, or its state was overwritten.</summary>
    public void StateSet(long now, int board, int state)
    {
        Require(IsState(state), board, "reported an unknown state");
        SetAwaited(_accounts[board], false);
        _accounts[board].WasSet = true;
        _trace?.StateSet(now, board, state);
        Record(now, board, state);
    }

    public void Said(long now, int board, string message)
    {
        _accounts[board].LastWords = message;
        _trace?.Said(now, board, message);
    }

    /// <summary>A new state is on its way to the board, and until the board reports it the swarm is not stable.</summary>
    public void AwaitState(long now, int board)
    {
        SetAwaited(_accounts[board], true);
        Review(now);
    }

    public void PoweredOff(long now, int board)
    {
        Account account = _accounts[board];
        WriteOffOpenHalves(now, account);
        SetAwaited(account, false);
        account.LastWords = null;
        Record(now, board, Off);
    }

    /// <summary>The board now has the address that <paramref name="owner"/> began with.</summary>
    public void Readdressed(int board, int owner)
    {
        _accounts[board].AddressOwner = owner;
        _mayMisattribute = true;
    }

    private static void Require(bool holds, int board, string otherwise)
    {
        if (!holds)
        {
            throw new ToolException($"board {board + 1} {otherwise}. Its firmware or its reports are faulty: rerun with --trace to see what led there.");
        }
    }

    private ToolException WrongTransition(int board, int u, int v, int reported, int expected) => new(
        $"board {board + 1} went to {(IsState(reported) ? _model.Format(reported) : "an unknown state")} when {_model.Format(u)} met {_model.Format(v)}, "
        + $"where the transition gives {_model.Format(expected)}. Check that its image and runtime match this swarmrank.");

    private int GuessInitiator(int addressOwner, int state) =>
        Array.FindIndex(_accounts, account => account.AddressOwner == addressOwner && account.State == state) is >= 0 and int board ? board : addressOwner;

    private bool IsState(int state) => (uint)state < _model.Rules.StateCount;

    private void SetAwaited(Account account, bool isAwaited)
    {
        _outstanding += (isAwaited ? 1 : 0) - (account.IsAwaited ? 1 : 0);
        account.IsAwaited = isAwaited;
    }

    private void WriteOffOpenHalves(long now, Account account)
    {
        foreach (Encounter half in account.OpenHalves)
        {
            _outstanding -= half.NextU != half.U ? 1 : 0;
            if (half.NextU != half.U && half.NextV != half.V)
            {
                Torn++;
                _trace?.Torn(now, half);
            }
        }

        account.OpenHalves.Clear();
    }

    private void Record(long now, int board, int state)
    {
        Account account = _accounts[board];
        if (state != account.State)
        {
            bool wasCalm = _census.Resetting == 0;
            if (account.State != Off)
            {
                _census.Remove(account.State);
            }

            if (state != Off)
            {
                _census.Add(state);
            }

            account.State = state;
            Resets += _hasBegun && wasCalm && _census.Resetting > 0 ? 1 : 0;
        }

        Review(now);
    }

    private void Review(long now)
    {
        bool isStable = _census.IsRanked && _outstanding == 0;
        if (!isStable || StableSince is null)
        {
            StableSince = isStable ? now : null;
            InteractionsUntilStable = Interactions;
        }
    }

    private sealed class Account
    {
        public int State { get; set; } = Off;

        public int AddressOwner { get; set; }

        /// <summary>The state was set since the last concluded offer, so an open offer may name an older one.</summary>
        public bool WasSet { get; set; }

        public bool IsAwaited { get; set; }

        public string? LastWords { get; set; }

        /// <summary>Encounters that this board initiated and only the responder has applied.</summary>
        public List<Encounter> OpenHalves { get; } = new(capacity: 2);
    }
}
