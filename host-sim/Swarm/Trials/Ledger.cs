using SwarmRank.Core;
using SwarmRank.Core.Protocols;
using SwarmRank.Node;

namespace SwarmRank.Swarm.Trials;

/// <summary>
/// The host's record of a swarm, built only from what the boards report. It checks every encounter against its own copy
/// of the transition, pairs up the two halves, and knows when the swarm is stable. Boards are numbered from 0.
/// </summary>
internal sealed class Ledger
{
    private readonly NodeSetup _nodes;
    private readonly ITrace? _trace;
    private readonly Standings _standings;
    private readonly Account[] _accounts;

    /// <summary>Changes that are still due: halves of encounters, and states that a fault has sent to a board.</summary>
    private int _outstanding;
    private bool _hasBegun;
    private bool _closesWhenStable;

    /// <summary>Reports name an initiator by its address. Once boards have shared one, a half may be in the wrong account, or applied twice.</summary>
    private bool _mayMisattribute;

    public Ledger(RunPlan plan, ITrace? trace = null)
    {
        _nodes = plan.Nodes;
        _trace = trace;
        _standings = new Standings(_nodes, plan.Seats);
        _accounts = [.. Enumerable.Range(0, plan.Seats).Select(board => new Account { AddressOwner = board })];
    }

    public long Interactions { get; private set; }

    /// <summary>The encounters that changed a state.</summary>
    public long Changes { get; private set; }

    /// <summary>How often the swarm went from no resetting board to some.</summary>
    public long Resets { get; private set; }

    /// <summary>Encounters that changed the responder, should have changed the initiator, and never did.</summary>
    public long Torn { get; private set; }

    /// <summary>Since when the <see cref="Standings"/> make a ranking, with no change due. Null while they do not.</summary>
    public long? StableSince { get; private set; }

    /// <summary>The encounters up to <see cref="StableSince"/>, or all so far while the swarm is not stable.</summary>
    public long InteractionsUntilStable { get; private set; }

    /// <summary>How often a board that had a size took another.</summary>
    public long Resizes { get; private set; }

    private bool IsClosed => _closesWhenStable && StableSince is not null;

    /// <summary>Null while the board is off.</summary>
    public Standings.Entry? StandingOf(int board) => _standings[board];

    /// <summary>The board's latest log line since it started.</summary>
    public string? LastWordsOf(int board) => _accounts[board].LastWords;

    /// <summary>The board's latest log line, unless that says that its count is right again.</summary>
    public string? ComplaintOf(int board) => LastWordsOf(board) is { } words && !IsAllClear(words) ? words : null;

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

        Require(v == _standings[board]?.State, board, "responded from a state that it had not reported");
        ProtocolModel model = _standings[board]!.Value.Model;
        Require((uint)initiator < _accounts.Length && IsState(model, u), board, "reported an encounter with an unknown board or state");
        (int nextU, int nextV) = (u, v);
        model.Rules.Interact(ref nextU, ref nextV);
        if (newV != nextV)
        {
            throw WrongTransition(model, board, u, v, newV, nextV);
        }

        initiator = _mayMisattribute ? GuessInitiator(initiator, u) : initiator;
        Encounter encounter = new(model, initiator, board, ticket, u, v, nextU, nextV);

        // An initiator that has taken another size since its offer has withdrawn it.
        if (_standings[initiator] is not { } partner || partner.Model == model)
        {
            _accounts[initiator].OpenHalves.Add(encounter);
            _outstanding += nextU != u ? 1 : 0;
        }

        Interactions++;
        Changes += (nextU, nextV) != (u, v) ? 1 : 0;
        _trace?.Met(now, encounter);

        // The offer was still in the air when its board was switched off, so nobody will conclude it.
        if (_standings[initiator] is null)
        {
            WriteOffOpenHalves(now, _accounts[initiator]);
        }

        Change(now, board, newV);
    }

    public void Concluded(long now, int board, int ticket, int u, int v, int newU)
    {
        if (IsClosed)
        {
            return;
        }

        Require(_standings[board] is not null, board, "concluded an encounter before it had reported a state");
        (_, ProtocolModel model, int state) = _standings[board]!.Value;
        Account account = _accounts[board];
        int index = account.OpenHalves.Count - 1;
        while (index >= 0 && account.OpenHalves[index].Ticket != ticket)
        {
            index--;
        }

        bool isMatched = index >= 0 && account.OpenHalves[index].U == u && account.OpenHalves[index].V == v;
        if (!isMatched && _mayMisattribute)
        {
            Require(IsState(model, newU), board, "reported an unknown state");
            WriteOffOpenHalves(now, account);
            Change(now, board, state == u ? newU : state);
            return;
        }

        Require(isMatched, board, "applied an encounter that its partner did not");
        Require(state == u || account.WasSet, board, "offered a state that it had not reported");
        Encounter encounter = account.OpenHalves[index];
        if (newU != encounter.NextU)
        {
            throw WrongTransition(model, board, u, v, newU, encounter.NextU);
        }

        account.OpenHalves.RemoveAt(index);
        account.WasSet = false;
        _outstanding -= newU != u ? 1 : 0;

        // A board has one offer open at a time, so any other half is one that it will never learn of.
        WriteOffOpenHalves(now, account);
        Change(now, board, state == u ? newU : state);
    }

    public void Abandoned(long now, int board)
    {
        WriteOffOpenHalves(now, _accounts[board]);
        Review(now);
    }

    /// <summary>The board started up, took another size, or had its state overwritten.</summary>
    public void StateSet(long now, int board, int size, int state)
    {
        Require(_nodes.Allows(size) && IsState(_nodes.ModelFor(size), state), board, "reported an unknown size or state");
        if (_standings[board] is { } former && former.Size != size)
        {
            Resizes += former.Size > 0 ? 1 : 0;
            _outstanding -= _accounts[board].OpenHalves.Count(half => half.NextU != half.U);
            _accounts[board].OpenHalves.Clear();
        }

        SetAwaited(_accounts[board], false);
        _accounts[board].WasSet = true;
        _trace?.StateSet(now, board, size, state);
        Record(now, board, new Standings.Entry(size, _nodes.ModelFor(size), state));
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
        Record(now, board, null);
    }

    public void Regrouped(long now, int board, int group)
    {
        _standings.SetGroup(board, group);
        Review(now);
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

    private static bool IsState(ProtocolModel model, int state) => (uint)state < model.Rules.StateCount;

    private static ToolException WrongTransition(ProtocolModel model, int board, int u, int v, int reported, int expected) => new(
        $"board {board + 1} went to {(IsState(model, reported) ? model.Format(reported) : "an unknown state")} when {model.Format(u)} met {model.Format(v)}, "
        + $"where the transition gives {model.Format(expected)}. Check that its image and runtime match this swarmrank.");

    /// <summary>A board logs its count once more when a problem ends, with no cause after it.</summary>
    private bool IsAllClear(string words) => _nodes.Auto is null
        ? words == Complaint.DescribeCount(_nodes.Model.N, _nodes.Model.N)
        : words.StartsWith("counts ", StringComparison.Ordinal) && !words.Contains(Complaint.Separator, StringComparison.Ordinal);

    private int GuessInitiator(int addressOwner, int state) =>
        Enumerable.Range(0, _accounts.Length).FirstOrDefault(board => _accounts[board].AddressOwner == addressOwner && _standings[board]?.State == state, addressOwner);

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

            // A change of size wipes a half, as it does the whole state.
            if (half.NextU != half.U && half.NextV != half.V && (_standings[half.Responder]?.Model ?? half.Model) == half.Model)
            {
                Torn++;
                _trace?.Torn(now, half);
            }
        }

        account.OpenHalves.Clear();
    }

    private void Change(long now, int board, int state) => Record(now, board, _standings[board]!.Value with { State = state });

    private void Record(long now, int board, Standings.Entry? entry)
    {
        if (entry != _standings[board])
        {
            bool wasCalm = _standings.Resetting == 0;
            _standings.Set(board, entry);
            Resets += _hasBegun && wasCalm && _standings.Resetting > 0 ? 1 : 0;
        }

        Review(now);
    }

    private void Review(long now)
    {
        bool isStable = _outstanding == 0 && _standings.IsRanked;
        if (!isStable || StableSince is null)
        {
            StableSince = isStable ? now : null;
            InteractionsUntilStable = Interactions;
        }
    }

    private sealed class Account
    {
        public int AddressOwner { get; set; }

        /// <summary>The state was set since the last concluded offer, so an open offer may name an older one.</summary>
        public bool WasSet { get; set; }

        public bool IsAwaited { get; set; }

        public string? LastWords { get; set; }

        /// <summary>Encounters that this board initiated and only the responder has applied.</summary>
        public List<Encounter> OpenHalves { get; } = new(capacity: 2);
    }
}
