using SwarmRank.Core;

namespace SwarmRank.Swarm.Trials;

/// <summary>Does a fault to the boards, tells the ledger, and remembers what it has left switched off, split or lossy.</summary>
internal sealed class Saboteur(RunPlan plan, IBoards boards, Ledger ledger, SeededRandom random, ITrace? trace)
{
    private readonly bool[] _isOn = [.. Enumerable.Range(0, plan.Seats).Select(board => board < plan.N)];
    private readonly int[] _sides = new int[plan.Seats];
    private (long Sent, long Lost) _framesAtNewLoss;

    /// <summary>The plan's boards, and the spares up to the last that has been added.</summary>
    public int BoardsInUse { get; private set; } = plan.Boards;

    public IEnumerable<int> EachBoard => Enumerable.Range(0, BoardsInUse);

    public IEnumerable<int> BoardsThatAreOn => EachBoard.Where(IsOn);

    /// <summary>The chance that the medium is set to.</summary>
    public double Loss { get; private set; } = plan.Medium.Loss;

    /// <summary>The share of frames lost since a fault last changed their chance. Null until there are some.</summary>
    public double? MeasuredLoss => boards.Frames.Sent - _framesAtNewLoss.Sent is > 0 and long sent ? Math.Min(1, (double)(boards.Frames.Lost - _framesAtNewLoss.Lost) / sent) : null;

    public bool IsSplit { get; private set; }

    public bool IsOn(int board) => _isOn[board];

    public int SideOf(int board) => _sides[board];

    /// <summary>The fault without the boards that an improvised one has since switched the wrong way for it. Null if none remains.</summary>
    public Fault? WhatIsLeftOf(Fault fault) => fault.Boards.Count == 0 ? fault
        : fault.Boards.Where(board => _isOn[board] != (fault.Kind == FaultKind.Add)).ToArray() is [_, ..] left ? fault with { Boards = left }
        : null;

    public void Inject(Fault fault)
    {
        trace?.Injected(boards.Now, fault);
        switch (fault.Kind)
        {
            case FaultKind.Loss:
                boards.SetLoss(Loss = fault.Loss);
                break;
            case FaultKind.Link:
                int[] everyBoard = [.. Enumerable.Range(0, plan.Seats)];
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

        if (fault.Kind is FaultKind.Loss or FaultKind.Link or FaultKind.Heal)
        {
            _framesAtNewLoss = (boards.Frames.Sent, boards.Frames.Lost);
        }
    }

    private void Regroup(IReadOnlyList<IReadOnlyList<int>> groups)
    {
        IsSplit = groups.Count > 0;
        for (int board = 0; board < plan.Seats; board++)
        {
            _sides[board] = groups.TakeWhile(group => !group.Contains(board)).Count();
            boards.SetGroup(board, _sides[board]);
            ledger.Regrouped(boards.Now, board, _sides[board]);
        }
    }

    private void Strike(Fault fault, int board)
    {
        _isOn[board] = fault.Kind != FaultKind.Remove;
        BoardsInUse = Math.Max(BoardsInUse, board + 1);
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
