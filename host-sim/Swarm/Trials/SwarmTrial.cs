using SwarmRank.Core;
using SwarmRank.Core.Protocols;
using SwarmRank.Node;
using SwarmRank.Swarm.Views;

namespace SwarmRank.Swarm.Trials;

/// <summary>One seeded run on any kind of boards: inject the faults, then demand stability within the limit.</summary>
internal sealed class SwarmTrial : IDisposable
{
    /// <summary>How far the boards run between looks at the ledger. Results do not depend on who else is looking.</summary>
    private const long Slice = 50_000;

    private readonly RunPlan _plan;
    private readonly ulong _seed;
    private readonly long _limit;
    private readonly Ledger _ledger;
    private readonly IBoards _boards;
    private readonly Timeline _timeline;
    private readonly CancellationToken _cancellation;

    public SwarmTrial(RunPlan plan, ulong seed, IBackend backend, ITrace? trace, CancellationToken cancellation)
    {
        SeededRandom random = new(seed);
        IReadOnlyList<int> states = plan.States ?? (plan.Auto is not null && plan.Start == Starts.Cold ? [] : plan.Model.Start(plan.Start, random)[..plan.N]);
        _plan = plan;
        _seed = seed;
        _limit = Micros.FromSeconds(plan.LimitSeconds);
        _cancellation = cancellation;
        _ledger = new Ledger(plan, trace);
        _boards = backend.Start(new SwarmSetup(plan, states, random.NextBits()), _ledger, cancellation);
        _ledger.Begin();
        _timeline = new Timeline(plan, _boards, _ledger, random, trace);
    }

    public double Seconds => Micros.ToSeconds(_boards.Now);

    private IEnumerable<int> EachBoard => Enumerable.Range(0, _plan.Boards);

    private bool HasStabilized => _timeline.IsFinished && _ledger.StableSince is not null;

    /// <summary>Runs one slice of virtual time. False once the trial is over.</summary>
    public bool Advance()
    {
        _cancellation.ThrowIfCancellationRequested();
        _timeline.CatchUp();
        if (_timeline.IsFinished)
        {
            _ledger.CloseWhenStable();
        }

        if (HasStabilized || _boards.Now >= _limit)
        {
            return false;
        }

        _boards.RunUntil(Math.Min(Math.Min(_boards.Now + Slice, _timeline.NextDue), _limit));
        return true;
    }

    public TrialResult Finish()
    {
        while (Advance())
        {
        }

        IReadOnlyList<FaultOutcome> faults = _timeline.Outcomes;
        return new TrialResult(
            _plan.N, _seed, HasStabilized, _ledger.Interactions, _ledger.Resets, Ranks(), _ledger.Torn, EndSeconds(faults), _boards.Frames, _boards.Dropped, faults, Notices())
        {
            Changes = _ledger.Changes,
            Transmissions = _boards.Transmissions,
            Sizes = [.. EachBoard.Select(board => _ledger.StandingOf(board)?.Size ?? 0)],
            Resizes = _ledger.Resizes,
        };
    }

    public SwarmView View()
    {
        BoardView[] boards = [.. EachBoard.Select(board => _ledger.StandingOf(board) is { } standing
            ? BoardView.Of($"{board + 1}", standing.Model, standing.State) with { IsLit = _boards.IsLit(board), Note = _ledger.LastWordsOf(board) }
            : new BoardView($"{board + 1}") { Standing = Standing.Missing, Note = "off" })];
        double? loss = _boards.Frames.Sent == 0 ? null : (double)_boards.Frames.Lost / _boards.Frames.Sent;
        int n = _plan.Auto is null ? _plan.N : boards.Count(board => board.Standing == Standing.Member);
        return new SwarmView(n, Seconds, _ledger.StableSince is not null, _ledger.Resets, loss, boards)
        {
            Encounters = _ledger.Interactions,
            Notices = [.. _timeline.Outcomes.Where(fault => fault.AtSeconds is not null).TakeLast(3).Select(fault => $"{fault.AtSeconds:F1} s: {fault.Description}")],
        };
    }

    public void Dispose() => _boards.Dispose();

    /// <summary>A swarm that stayed stable through its last fault is done at that fault.</summary>
    private double EndSeconds(IReadOnlyList<FaultOutcome> faults) =>
        HasStabilized ? Math.Max(Micros.ToSeconds(_ledger.StableSince!.Value), faults.Max(fault => fault.AtSeconds) ?? 0) : Seconds;

    private int[] Ranks() => [.. EachBoard.Select(board => _ledger.StandingOf(board)?.Rank ?? 0)];

    /// <summary>The boards' last words. Once they have ranked, only those that name a fault of the radio still matter.</summary>
    private string[] Notices() =>
    [
        .. from board in EachBoard
           let words = _ledger.LastWordsOf(board)
           where words is not null && (!HasStabilized || words.Contains(Complaint.Separator, StringComparison.Ordinal))
           select $"board {board + 1} {words}",
    ];
}
