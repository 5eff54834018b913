using SwarmRank.Experiments.Results;

namespace SwarmRank.Experiments.Sweeps;

/// <summary>The jobs of a sweep's shard that its journal does not hold yet.</summary>
internal sealed class SweepWork
{
    private readonly Sweep _sweep;
    private readonly Journal? _journal;
    private readonly List<TrialRecord> _finished;
    private readonly int[] _pending;
    private readonly Runner _runner;

    public SweepWork(Sweep sweep, Journal? journal, Runner runner)
    {
        (_sweep, _journal, _runner) = (sweep, journal, runner);
        _finished = journal is null ? [] : [.. sweep.Adopt(journal.Saved, journal.Path)];

        // Round by round, so that an early stop leaves every setting some trials; large first, so that threads end together.
        _pending = [.. sweep.JobsOfShard.Except(_finished.Select(trial => trial.Place!.Value.Job))
            .OrderBy(job => sweep.Cells[sweep.CellOf(job)].IsCostlyToStart ? sweep.CellOf(job) : sweep.TrialOf(job))
            .ThenByDescending(job => sweep.Cells[sweep.CellOf(job)].Setting.N)];
        Progress = new SweepProgress(sweep, _pending, _finished.Count, Math.Clamp(_pending.Length, 1, runner.Threads));
    }

    public SweepProgress Progress { get; }

    /// <summary>Every trial of the shard in job order, which is also how the journal is left.</summary>
    public IReadOnlyList<TrialRecord> Run()
    {
        if (_journal is not null && !_finished.Select(trial => trial.Place).SequenceEqual(_journal.Saved.Select(trial => trial.Place)))
        {
            _journal.Replace(_finished);
        }

        _journal?.BeginAppending();
        _runner.For(_pending.Length, (index, cancellation) => RunJob(_pending[index], cancellation));
        TrialRecord[] ordered = [.. _finished.OrderBy(trial => trial.Place!.Value.Job)];
        if (!ordered.SequenceEqual(_finished, ReferenceEqualityComparer.Instance))
        {
            _journal?.Replace(ordered);
        }

        return ordered;
    }

    private void RunJob(int job, CancellationToken cancellation)
    {
        int cell = _sweep.CellOf(job);
        SweepProgress.RunningTrial running = Progress.Begin(cell);
        TrialRecord trial = _sweep.Record(job, _sweep.Cells[cell].Run(_sweep.SeedOf(job), interactions => running.Interactions = interactions, cancellation));
        lock (_finished)
        {
            _journal?.Append(trial);
            _finished.Add(trial);
        }

        Progress.End(running);
    }
}
