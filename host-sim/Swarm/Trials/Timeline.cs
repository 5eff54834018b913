using SwarmRank.Core;

namespace SwarmRank.Swarm.Trials;

/// <summary>What became of one fault. A time is null if the run ended first.</summary>
/// <param name="RecoverySeconds">From the fault until the swarm was next stable: 0 if it stayed so.</param>
internal sealed record FaultOutcome(FaultKind Kind, string Description, double? AtSeconds, double? RecoverySeconds, long? RecoveryInteractions);

/// <summary>Injects a plan's faults in order, and times the recovery from each.</summary>
internal sealed class Timeline(RunPlan plan, IBoards boards, Ledger ledger, SeededRandom random, ITrace? trace)
{
    private readonly List<(long Time, long Interactions)> _injected = [];
    private readonly List<(long Time, long Interactions)> _recovered = [];

    public bool IsFinished => _injected.Count == plan.Faults.Count;

    /// <summary>When the next fault is due, or long.MaxValue if that is not known yet.</summary>
    public long NextDue
    {
        get
        {
            if (IsFinished)
            {
                return long.MaxValue;
            }

            Fault next = plan.Faults[_injected.Count];
            long previous = _injected.Count == 0 ? 0 : _injected[^1].Time;
            long? anchor = next.Anchor switch
            {
                FaultAnchor.Start => 0,
                FaultAnchor.PreviousFault => previous,
                _ => ledger.StableSince is { } since ? Math.Max(since, previous) : null,
            };
            return anchor + Micros.FromSeconds(next.Seconds) ?? long.MaxValue;
        }
    }

    public IReadOnlyList<FaultOutcome> Outcomes => [.. plan.Faults.Select((fault, index) => new FaultOutcome(
        fault.Kind,
        fault.Description,
        index < _injected.Count ? Micros.ToSeconds(_injected[index].Time) : null,
        index < _recovered.Count ? Micros.ToSeconds(_recovered[index].Time - _injected[index].Time) : null,
        index < _recovered.Count ? _recovered[index].Interactions - _injected[index].Interactions : null))];

    public void CatchUp()
    {
        NoteRecoveries();
        while (NextDue <= boards.Now)
        {
            Inject(plan.Faults[_injected.Count]);
            _injected.Add((boards.Now, ledger.Interactions));
            NoteRecoveries();
        }
    }

    private void NoteRecoveries()
    {
        while (ledger.StableSince is { } since && _recovered.Count < _injected.Count)
        {
            (long time, long interactions) = _injected[_recovered.Count];
            _recovered.Add((Math.Max(since, time), Math.Max(ledger.InteractionsUntilStable, interactions)));
        }
    }

    private void Inject(Fault fault)
    {
        trace?.Injected(boards.Now, fault);
        switch (fault.Kind)
        {
            case FaultKind.Loss:
                boards.SetLoss(fault.Loss);
                break;
            case FaultKind.Link:
                int[] everyBoard = [.. Enumerable.Range(0, plan.Boards)];
                boards.SetLinkLoss(fault.From ?? everyBoard, fault.To ?? everyBoard, fault.Loss);
                break;
            case FaultKind.Partition:
                Regroup(fault.Groups);
                break;
            case FaultKind.Heal:
                Regroup([]);
                boards.ClearLinkLosses();
                break;
            default:
                foreach (int board in fault.Boards)
                {
                    Strike(fault, board);
                }

                break;
        }
    }

    private void Regroup(IReadOnlyList<IReadOnlyList<int>> groups)
    {
        for (int board = 0; board < plan.Boards; board++)
        {
            int side = groups.TakeWhile(group => !group.Contains(board)).Count();
            boards.SetGroup(board, side);
            ledger.Regrouped(boards.Now, board, side);
        }
    }

    private void Strike(Fault fault, int board)
    {
        if (fault.Kind == FaultKind.Corrupt)
        {
            // A named state belongs to the starting size, and a drawn one to the board's own if it has a protocol to run.
            int size = fault.State is null && ledger.StandingOf(board) is { Size: > 1 } standing ? standing.Size : plan.Model.N;
            ledger.AwaitState(boards.Now, board);
            boards.SetState(board, size, fault.State ?? random.Below(plan.Nodes.ModelFor(size).Rules.StateCount));
        }

        if (fault.Kind is FaultKind.Remove or FaultKind.Reboot or FaultKind.Address)
        {
            boards.PowerOff(board);
            ledger.PoweredOff(boards.Now, board);
        }

        if (fault.Kind == FaultKind.Address)
        {
            boards.SetAddress(board, fault.SameAs);
            ledger.Readdressed(board, fault.SameAs);
        }

        if (fault.Kind is FaultKind.Add or FaultKind.Reboot or FaultKind.Address)
        {
            ledger.AwaitState(boards.Now, board);
            boards.PowerOn(board);
        }
    }
}
