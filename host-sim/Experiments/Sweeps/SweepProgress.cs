namespace SwarmRank.Experiments.Sweeps;

/// <param name="Left">Null when nothing is known yet.</param>
/// <param name="Longest">The trial that has run longest of those still running.</param>
internal sealed record ProgressReport(int Done, int Total, TimeSpan Elapsed, TimeSpan? Left, (int N, long Interactions)? Longest);

/// <summary>Follows a running sweep, and estimates the time left from what each setting's trials have taken.</summary>
internal sealed class SweepProgress
{
    private const int SmallestPilot = 64;
    private const double PilotSeconds = 0.4;

    private readonly Lock _gate = new();
    private readonly TimeProvider _clock;
    private readonly long _began;
    private readonly Sweep _sweep;
    private readonly int[] _waiting;
    private readonly (int Trials, double Seconds)[] _timed;
    private readonly List<RunningTrial> _running = [];
    private readonly int _threads;
    private readonly int _total;
    private (int N, double Seconds)? _pilot;
    private int _done;

    public SweepProgress(Sweep sweep, IReadOnlyList<int> pending, int done, int threads, TimeProvider? clock = null)
    {
        (_sweep, _done, _total, _clock) = (sweep, done, done + pending.Count, clock ?? TimeProvider.System);
        _began = _clock.GetTimestamp();
        _waiting = new int[sweep.Cells.Count];
        _timed = new (int, double)[sweep.Cells.Count];
        _threads = threads;
        foreach (int job in pending)
        {
            _waiting[sweep.CellOf(job)]++;
        }
    }

    public RunningTrial Begin(int cell)
    {
        lock (_gate)
        {
            _waiting[cell]--;
            _running.Add(new RunningTrial(cell, _clock.GetTimestamp()));
            return _running[^1];
        }
    }

    public void End(RunningTrial trial)
    {
        lock (_gate)
        {
            _timed[trial.Cell] = (_timed[trial.Cell].Trials + 1, _timed[trial.Cell].Seconds + SecondsSince(trial.Began));
            _running.Remove(trial);
            _done++;
        }
    }

    /// <summary>While no trial has ended, times ever larger small ones to scale up from. Their results are thrown away.</summary>
    public void RunPilotIfBlind(CancellationToken cancellation)
    {
        if (Report().Left is not null)
        {
            return;
        }

        // The first few pay for compiling the engine, so they never count as long enough.
        Cell largest = _sweep.Cells.MaxBy(cell => cell.Setting.N)!;
        for (int n = SmallestPilot; n <= largest.Setting.N / 4 && _pilot is not { N: >= 4 * SmallestPilot, Seconds: >= PilotSeconds }; n *= 2)
        {
            if (largest.Shrunk(n) is not { } small)
            {
                return;
            }

            long began = _clock.GetTimestamp();
            small.Run(_sweep.FirstSeed, null, cancellation);
            _pilot = (n, SecondsSince(began));
        }
    }

    public ProgressReport Report()
    {
        lock (_gate)
        {
            RunningTrial[] running = [.. _running];
            RunningTrial? longest = running.MinBy(trial => trial.Began);
            return new ProgressReport(
                _done, _total, _clock.GetElapsedTime(_began), Left(running), longest is null ? null : (SizeOf(longest.Cell), longest.Interactions));
        }
    }

    private TimeSpan? Left(RunningTrial[] running)
    {
        (int N, double Seconds)? reference = Enumerable.Range(0, _timed.Length).Where(cell => _timed[cell].Trials > 0)
            .Select(cell => ((int N, double Seconds)?)(SizeOf(cell), MeanSeconds(cell)))
            .MaxBy(timed => timed!.Value.N) ?? _pilot;
        if (reference is not { } known)
        {
            return null;
        }

        // A trial that has outlasted its estimate is given a quarter as long again.
        double[] rest = [.. running.Select(trial => Math.Max(Expected(trial.Cell) - SecondsSince(trial.Began), SecondsSince(trial.Began) / 4))];
        double work = rest.Sum() + _waiting.Select((count, cell) => count * Expected(cell)).Sum();
        return TimeSpan.FromSeconds(Math.Min(Math.Max(work / _threads, rest.DefaultIfEmpty().Max()), TimeSpan.MaxValue.TotalSeconds / 2));

        double Expected(int cell) => _timed[cell].Trials > 0 ? MeanSeconds(cell) : known.Seconds * Math.Pow((double)SizeOf(cell) / known.N, 2);
    }

    private double MeanSeconds(int cell) => _timed[cell].Seconds / _timed[cell].Trials;

    private int SizeOf(int cell) => _sweep.Cells[cell].Setting.N;

    private double SecondsSince(long timestamp) => _clock.GetElapsedTime(timestamp).TotalSeconds;

    internal sealed class RunningTrial(int cell, long began)
    {
        public int Cell => cell;

        public long Began => began;

        public long Interactions { get; set; }
    }
}
