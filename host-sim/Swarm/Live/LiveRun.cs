using System.Collections.Concurrent;
using System.Diagnostics;
using SwarmRank.Core;
using SwarmRank.Core.Protocols;
using SwarmRank.Swarm.Scenarios;
using SwarmRank.Swarm.Trials;

namespace SwarmRank.Swarm.Live;

/// <param name="Speed">Simulated seconds a second.</param>
/// <param name="WaitsForViewer">Nothing happens until someone looks.</param>
internal sealed record LiveSetup(ProtocolChoice Protocol, RunPlan Plan, ulong Seed, double Speed, bool WaitsForViewer);

/// <summary>Plays one trial at a pace that the eye can follow. All happens on the caller's thread, where orders from others queue up.</summary>
internal sealed class LiveRun : IDisposable
{
    private const int FaultsShown = 40;

    /// <summary>A step runs in grains of this many microseconds until a state changes, and for a second at most.</summary>
    private const long Grain = 250;
    private const long LongestStep = 1_000_000;

    private static readonly TimeSpan FrameTime = TimeSpan.FromMilliseconds(50);
    private static readonly TimeSpan ViewerTimeout = TimeSpan.FromSeconds(3);
    private static readonly long EndOfTime = Micros.FromSeconds(RunPlan.MaxSeconds);

    private readonly BlockingCollection<Action> _errands = [];
    private readonly LiveSetup _setup;
    private readonly IBackend _backend;
    private readonly CancellationToken _cancellation;
    private readonly Pace _pace;
    private Action<Scene> _show = _ => { };
    private TraceFile? _trace;
    private MeetingLog _log = new();
    private SwarmTrial _trial;
    private int _take;
    private bool _isPaused;
    private bool _isEncore;

    /// <summary>A <see cref="Stopwatch"/> timestamp, or 0 before the first viewer.</summary>
    private long _lastViewed;

    public LiveRun(LiveSetup setup, IBackend backend, TraceFile? trace, CancellationToken cancellation)
    {
        (_setup, _backend, _trace, _cancellation) = (setup, backend, trace, cancellation);
        _pace = new Pace(setup.Speed);
        _trial = Start(setup.Seed);
    }

    /// <summary>The plan, with the faults as they struck if a visitor has added any.</summary>
    public RunPlan PlanAsPlayed => _trial.Timeline.Improvised == 0 ? _setup.Plan : _setup.Plan with { Faults = _trial.Timeline.Played, Limit = _setup.Plan.LimitSeconds };

    private bool HasAudience => Volatile.Read(ref _lastViewed) is var viewed && _isEncore
        ? viewed != 0 && Stopwatch.GetElapsedTime(viewed) < ViewerTimeout
        : viewed != 0 || !_setup.WaitsForViewer;

    private bool MayRun => _trial.Now < EndOfTime && (_isEncore || !_trial.HasEnded);

    public TrialResult PlayToEnd(Action<Scene> show)
    {
        Play(show, until: () => _trial.HasEnded);
        return _trial.Result();
    }

    /// <summary>Goes on past the end, untraced and only while someone looks, until it is cancelled.</summary>
    public void PlayOn(Action<Scene> show)
    {
        (_isEncore, _trace, _log.Next) = (true, null, null);
        try
        {
            Play(show, until: () => false);
        }
        catch (OperationCanceledException) when (_cancellation.IsCancellationRequested)
        {
            // That is how it is meant to end.
        }
    }

    /// <summary>Someone has just looked. Any thread may call this and the next two.</summary>
    public void NoteViewer() => Volatile.Write(ref _lastViewed, Stopwatch.GetTimestamp());

    /// <summary>Ends once the order shows in a scene, or with an <see cref="InputException"/> that says why it cannot be carried out.</summary>
    public Task ObeyAsync(Order order) => OnOwnThread(() =>
    {
        Obey(order);
        _show(TakeScene());
        return order;
    });

    /// <summary>A scenario that replays the run so far.</summary>
    public Task<string> ScenarioAsync() => OnOwnThread(() => ScenarioWriter.Write(_setup.Protocol, PlanOfReplay(), _trial.Seed, _backend.Name));

    public void Dispose() => _trial.Dispose();

    private SwarmTrial Start(ulong seed)
    {
        _trace?.BeginTrial(seed);
        _log = new MeetingLog { Next = _trace };
        SwarmTrial trial = _log.Trial = new(_setup.Plan, seed, _backend, _log, _cancellation);
        trial.Timeline.CatchUp();
        _pace.Reset(0);
        return trial;
    }

    private void Play(Action<Scene> show, Func<bool> until)
    {
        _show = show;
        for (long previous = Stopwatch.GetTimestamp(), frame = previous; ; (previous, frame) = (frame, Stopwatch.GetTimestamp()))
        {
            if (HasAudience && !_isPaused)
            {
                // A frame that took long, as a restart's does, must not make the next one leap.
                TimeSpan passed = Stopwatch.GetElapsedTime(previous, frame);
                long target = _pace.TargetAfter(passed < 10 * FrameTime ? passed : 10 * FrameTime, _trial.Now);
                while (_trial.Now < target && MayRun && Stopwatch.GetElapsedTime(frame) < FrameTime)
                {
                    _trial.Approach(Math.Min(target, EndOfTime));
                }
            }

            show(TakeScene());
            if (until())
            {
                return;
            }

            RunErrands(frame);
        }
    }

    /// <summary>Waits out the frame, and takes at least one errand, so that neither the boards nor the visitors starve.</summary>
    private void RunErrands(long frame)
    {
        int MillisecondsLeft() => (int)Math.Max(0, (FrameTime - Stopwatch.GetElapsedTime(frame)).TotalMilliseconds);
        while (_errands.TryTake(out Action? errand, MillisecondsLeft(), _cancellation))
        {
            errand();
            if (MillisecondsLeft() == 0)
            {
                return;
            }
        }
    }

    private Task<T> OnOwnThread<T>(Func<T> work)
    {
        TaskCompletionSource<T> done = new(TaskCreationOptions.RunContinuationsAsynchronously);
        _errands.Add(
            () =>
            {
                try
                {
                    done.SetResult(work());
                }
                catch (InputException refusal)
                {
                    done.SetException(refusal);
                }
            },
            CancellationToken.None);
        return done.Task;
    }

    private void Obey(Order order)
    {
        switch (order.Action)
        {
            case OrderKind.Pause or OrderKind.Play:
                _isPaused = order.Action == OrderKind.Pause;
                _pace.Reset(_trial.Now);
                break;
            case OrderKind.Step:
                _isPaused = true;
                Step();
                break;
            case OrderKind.Speed:
                _pace.Reset(_trial.Now, order.Value is >= Pace.MinSpeed and <= Pace.MaxSpeed ? order.Value : throw new InputException($"The speed must be a 'value' from {Pace.MinSpeed} to {Pace.MaxSpeed:F0}."));
                break;
            case OrderKind.Restart or OrderKind.Reseed:
                Restart(order.Action == OrderKind.Reseed ? unchecked(_trial.Seed + 1) : _trial.Seed);
                break;
            default:
                _trial.Improvise(new Meddling(_setup.Plan, _trial).FaultFor(order));
                break;
        }
    }

    private void Step()
    {
        (long changes, long end) = (_trial.Changes, Math.Min(_trial.Now + LongestStep, EndOfTime));
        while (_trial.Changes == changes && _trial.Now < end && MayRun)
        {
            _trial.Approach(Math.Min(_trial.Now + Grain, end));
        }
    }

    private void Restart(ulong seed)
    {
        _trial.Dispose();
        _trial = Start(seed);
        _take++;
    }

    /// <summary>A replay of a swarm that was left unable to rank stops where the visitor did, and not hours later.</summary>
    private RunPlan PlanOfReplay()
    {
        Saboteur left = _trial.Saboteur;
        int on = left.BoardsThatAreOn.Count();
        bool isHopeless = left.Loss == 1 || (_setup.Plan.Auto is null ? on < _setup.Plan.N || left.IsSplit : on == 0);
        return _setup.Plan with { Faults = _trial.Timeline.Played, Limit = isHopeless ? _trial.Seconds : null };
    }

    private Scene TakeScene() => new(_trial.View())
    {
        Take = _take,
        Controls = new Controls(
            $"{_trial.Seed}",
            _isPaused || _trial.Now >= EndOfTime,
            _pace.Speed,
            _pace.ActualSpeed,
            _trial.Saboteur.Loss,
            _trial.Saboteur.IsSplit,
            new Meddling(_setup.Plan, _trial).WhyNoBoardCanBeAdded,
            _trial.Timeline.FaultsToCome),
        Faults = _trial.Timeline.Latest(FaultsShown),
        Meetings = _log.Meetings,
        Highlights = _log.Highlights,
    };
}
