namespace SwarmRank.Swarm.Trials;

/// <summary>What became of one fault. A time is null if the run ended first.</summary>
/// <param name="RecoverySeconds">From the fault until the swarm was next stable: 0 if it stayed so, and null if it was <paramref name="Overtaken"/>.</param>
/// <param name="Overtaken">A later fault struck before the swarm was stable, so the recovery is that one's.</param>
internal sealed record FaultOutcome(FaultKind Kind, string Description, double? AtSeconds, double? RecoverySeconds, long? RecoveryInteractions, bool Overtaken = false);

/// <summary>Decides when a plan's faults strike, takes others in between, and times the recovery from each.</summary>
internal sealed class Timeline(RunPlan plan, IBoards boards, Ledger ledger, Saboteur saboteur)
{
    private readonly List<Blow> _blows = [];

    /// <summary>The blows from this index on are neither recovered from nor overtaken.</summary>
    private int _firstOpen;
    private int _nextPlanned;
    private long _lastPlannedAt;

    public bool IsFinished => FaultsToCome == 0;

    public int FaultsToCome => plan.Faults.Count - _nextPlanned;

    /// <summary>The faults that struck and were not in the plan.</summary>
    public int Improvised { get; private set; }

    /// <summary>The encounters before the latest fault.</summary>
    public long InteractionsAtLastFault => _blows.Count == 0 ? 0 : _blows[^1].Interactions;

    /// <summary>When the next fault is due, or long.MaxValue if that is not known yet.</summary>
    public long NextDue
    {
        get
        {
            if (IsFinished)
            {
                return long.MaxValue;
            }

            Fault next = plan.Faults[_nextPlanned];
            long? anchor = next.Anchor switch
            {
                FaultAnchor.Start => 0,
                FaultAnchor.PreviousFault => _lastPlannedAt,
                _ => ledger.StableSince is { } since ? Math.Max(since, _lastPlannedAt) : null,
            };
            return anchor + Micros.FromSeconds(next.Seconds) ?? long.MaxValue;
        }
    }

    /// <summary>Those that have struck, and then those to come.</summary>
    public IReadOnlyList<FaultOutcome> Outcomes =>
        [.. _blows.Select(blow => blow.Outcome), .. plan.Faults.Skip(_nextPlanned).Select(fault => new FaultOutcome(fault.Kind, fault.Description, null, null, null))];

    /// <summary>Those that have struck, each timed from the start.</summary>
    public IReadOnlyList<Fault> Played => [.. _blows.Select(blow => blow.Fault with { Anchor = FaultAnchor.Start, Seconds = Micros.ToSeconds(blow.Time) })];

    public IReadOnlyList<FaultOutcome> Latest(int count) => [.. _blows.TakeLast(count).Select(blow => blow.Outcome)];

    public void CatchUp()
    {
        NoteRecoveries();
        while (NextDue <= boards.Now)
        {
            _lastPlannedAt = boards.Now;
            if (saboteur.WhatIsLeftOf(plan.Faults[_nextPlanned++]) is { } fault)
            {
                Strike(fault);
            }
        }
    }

    /// <summary>Strikes now, whatever the fault's own time. The plan's faults keep theirs.</summary>
    public void Improvise(Fault fault)
    {
        NoteRecoveries();
        Strike(fault);
        Improvised++;
    }

    private void Strike(Fault fault)
    {
        // Faults of one moment are one blow, and share its recovery.
        for (; _firstOpen < _blows.Count && _blows[_firstOpen].Time < boards.Now; _firstOpen++)
        {
            _blows[_firstOpen].Outcome = _blows[_firstOpen].Outcome with { Overtaken = true };
        }

        saboteur.Inject(fault);
        _blows.Add(new Blow(fault, boards.Now, ledger.Interactions));
        NoteRecoveries();
    }

    private void NoteRecoveries()
    {
        for (; ledger.StableSince is { } since && _firstOpen < _blows.Count; _firstOpen++)
        {
            Blow blow = _blows[_firstOpen];
            blow.Outcome = blow.Outcome with
            {
                RecoverySeconds = Micros.ToSeconds(Math.Max(0, since - blow.Time)),
                RecoveryInteractions = Math.Max(0, ledger.InteractionsUntilStable - blow.Interactions),
            };
        }
    }

    private sealed record Blow(Fault Fault, long Time, long Interactions)
    {
        public FaultOutcome Outcome { get; set; } = new(Fault.Kind, Fault.Description, Micros.ToSeconds(Time), null, null);
    }
}
