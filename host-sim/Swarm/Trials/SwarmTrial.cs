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
    private readonly long _limit;
    private readonly Ledger _ledger;
    private readonly IBoards _boards;
    private readonly CancellationToken _cancellation;
    private long _sliceEnd;

    public SwarmTrial(RunPlan plan, ulong seed, IBackend backend, ITrace? trace, CancellationToken cancellation)
    {
        SeededRandom random = new(seed);
        IReadOnlyList<int> states = plan.States ?? (plan.Auto is not null && plan.Start == Starts.Cold ? [] : plan.Model.Start(plan.Start, random)[..plan.N]);
        _plan = plan;
        Seed = seed;
        _limit = Micros.FromSeconds(plan.LimitSeconds);
        _cancellation = cancellation;
        _ledger = new Ledger(plan, trace);
        _boards = backend.Start(new SwarmSetup(plan, states, random.NextBits()), _ledger, cancellation);
        _ledger.Begin();
        Saboteur = new Saboteur(plan, _boards, _ledger, random, trace);
        Timeline = new Timeline(plan, _boards, _ledger, Saboteur);
    }

    public ulong Seed { get; }

    public Saboteur Saboteur { get; }

    public Timeline Timeline { get; }

    /// <summary>Virtual microseconds.</summary>
    public long Now => _boards.Now;

    public double Seconds => Micros.ToSeconds(Now);

    /// <summary>The encounters that have changed a state.</summary>
    public long Changes => _ledger.Changes;

    /// <summary>Stable after its last fault.</summary>
    public bool HasStabilized => Timeline.IsFinished && _ledger.StableSince is not null;

    /// <summary>Stabilized, or at its limit. It is judged between slices alone.</summary>
    public bool HasEnded => Now >= _sliceEnd && (HasStabilized || Now >= _limit);

    /// <summary>Runs one slice of virtual time. False once the trial is over.</summary>
    public bool Advance()
    {
        Timeline.CatchUp();
        if (Timeline.IsFinished)
        {
            _ledger.CloseWhenStable();
        }

        if (HasEnded)
        {
            return false;
        }

        RunSlice(long.MaxValue);
        return true;
    }

    /// <summary>
    /// In place of <see cref="Advance"/>, for a run that someone paces and that may go on past its end. Runs toward
    /// <paramref name="time"/> but not beyond the slice, so that the run is the same at any pace.
    /// </summary>
    public void Approach(long time)
    {
        RunSlice(time);
        if (Now >= _sliceEnd)
        {
            Timeline.CatchUp();
        }
    }

    /// <summary>Strikes with a fault that is not in the plan. It ends the slice, as it will in a replay.</summary>
    public void Improvise(Fault fault)
    {
        Timeline.Improvise(fault);
        _sliceEnd = Now;
    }

    public TrialResult Finish()
    {
        while (Advance())
        {
        }

        return Result();
    }

    public TrialResult Result()
    {
        IReadOnlyList<FaultOutcome> faults = Timeline.Outcomes;
        long interactions = HasStabilized ? Math.Max(_ledger.InteractionsUntilStable, Timeline.InteractionsAtLastFault) : _ledger.Interactions;
        return new TrialResult(
            _plan.N, Seed, HasStabilized, interactions, _ledger.Resets, Ranks(), _ledger.Torn, EndSeconds(faults), _boards.Frames, _boards.Dropped, faults, Notices())
        {
            Changes = _ledger.Changes,
            Transmissions = _boards.Transmissions,
            Sizes = [.. Saboteur.EachBoard.Select(board => _ledger.StandingOf(board)?.Size ?? 0)],
            Resizes = _ledger.Resizes,
        };
    }

    public SwarmView View()
    {
        BoardView[] boards = [.. Saboteur.EachBoard.Select(ViewOf)];
        int n = _plan.Auto is null ? _plan.N : Saboteur.BoardsThatAreOn.Count();
        return new SwarmView(n, Seconds, _ledger.StableSince is not null, _ledger.Resets, Saboteur.MeasuredLoss, boards)
        {
            IsAuto = _plan.Auto is not null,
            Encounters = _ledger.Interactions,
            Notices = [.. Timeline.Latest(3).Select(fault => $"{fault.AtSeconds:F1} s: {fault.Description}")],
        };
    }

    public void Dispose() => _boards.Dispose();

    private void RunSlice(long until)
    {
        _cancellation.ThrowIfCancellationRequested();
        if (Now >= _sliceEnd)
        {
            _sliceEnd = Math.Min(Math.Min(Now + Slice, Timeline.NextDue), Now < _limit ? _limit : long.MaxValue);
        }

        _boards.RunUntil(Math.Clamp(until, Now, Math.Max(Now, _sliceEnd)));
    }

    private BoardView ViewOf(int board)
    {
        string name = $"{board + 1}";
        BoardView view = _ledger.StandingOf(board) is { } standing
            ? BoardView.Of(name, standing.Model, standing.State) with { Size = standing.Size, Note = _ledger.ComplaintOf(board) }
            : Saboteur.IsOn(board) ? new BoardView(name) { Standing = Standing.Awaited, Note = "starting" }
            : new BoardView(name) { Standing = Standing.Missing, Note = "off" };
        view = view with { Side = Saboteur.IsSplit ? Saboteur.SideOf(board) : null };
        return view.Standing == Standing.Member ? view.WithLight(_boards.LightOf(board)) : view;
    }

    /// <summary>A swarm that stayed stable through its last fault is done at that fault.</summary>
    private double EndSeconds(IReadOnlyList<FaultOutcome> faults) =>
        HasStabilized ? Math.Max(Micros.ToSeconds(_ledger.StableSince!.Value), faults.Max(fault => fault.AtSeconds) ?? 0) : Seconds;

    private int[] Ranks() => [.. Saboteur.EachBoard.Select(board => _ledger.StandingOf(board)?.Rank ?? 0)];

    /// <summary>The boards' complaints. Once they have ranked, only those that name a fault of the radio still matter.</summary>
    private string[] Notices() =>
    [
        .. from board in Saboteur.EachBoard
           let words = _ledger.ComplaintOf(board)
           where words is not null && (!HasStabilized || words.Contains(Complaint.Separator, StringComparison.Ordinal))
           select $"board {board + 1} {words}",
    ];
}
