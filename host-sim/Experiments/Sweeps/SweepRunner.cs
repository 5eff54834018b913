using System.Collections.Concurrent;
using System.Runtime.ExceptionServices;
using SwarmRank.Engine;
using SwarmRank.Experiments.Results;

namespace SwarmRank.Experiments.Sweeps;

/// <summary>Runs the jobs of a sweep's shard that its journal does not hold yet.</summary>
internal sealed class SweepRunner
{
    private readonly Sweep _sweep;
    private readonly Journal? _journal;
    private readonly List<TrialRecord> _finished;
    private readonly int[] _pending;
    private readonly int _threads;

    public SweepRunner(Sweep sweep, Journal? journal, int threads)
    {
        (_sweep, _journal) = (sweep, journal);
        _finished = journal is null ? [] : [.. sweep.Adopt(journal.Saved, journal.Path)];

        // Round by round, so that an early stop leaves every setting some trials; large first, so that threads end together.
        _pending = [.. sweep.JobsOfShard.Except(_finished.Select(trial => trial.Place!.Job))
            .OrderBy(sweep.TrialOf)
            .ThenByDescending(job => sweep.Cells[sweep.CellOf(job)].Setting.N)];
        _threads = Math.Clamp(_pending.Length, 1, threads);
        Progress = new SweepProgress(sweep, _pending, _finished.Count, _threads);
    }

    public SweepProgress Progress { get; }

    /// <summary>Every trial of the shard in job order, which is also how the journal is left.</summary>
    public IReadOnlyList<TrialRecord> Run(CancellationToken cancellation)
    {
        if (_journal is not null && !_finished.Select(trial => trial.Place).SequenceEqual(_journal.Saved.Select(trial => trial.Place)))
        {
            _journal.Replace(_finished);
        }

        _journal?.BeginAppending();
        RunPending(cancellation);
        TrialRecord[] ordered = [.. _finished.OrderBy(trial => trial.Place!.Job)];
        if (!ordered.SequenceEqual(_finished, ReferenceEqualityComparer.Instance))
        {
            _journal?.Replace(ordered);
        }

        return ordered;
    }

    private void RunPending(CancellationToken cancellation)
    {
        using CancellationTokenSource stop = CancellationTokenSource.CreateLinkedTokenSource(cancellation);
        ConcurrentQueue<int> queue = new(_pending);
        Exception? firstError = null;
        Task.WaitAll([.. Enumerable.Range(0, _threads).Select(worker => Task.Factory.StartNew(() => Work(worker), TaskCreationOptions.LongRunning))], CancellationToken.None);
        if (firstError is not null)
        {
            ExceptionDispatchInfo.Throw(firstError);
        }

        void Work(int worker)
        {
            try
            {
                while (queue.TryDequeue(out int job))
                {
                    stop.Token.ThrowIfCancellationRequested();
                    RunJob(worker, job, stop.Token);
                }
            }
            catch (Exception error)
            {
                Interlocked.CompareExchange(ref firstError, error, null);
                stop.Cancel();
            }
        }
    }

    private void RunJob(int worker, int job, CancellationToken cancellation)
    {
        int cell = _sweep.CellOf(job);
        SweepProgress.RunningTrial running = Progress.Begin(worker, cell);
        TrialOutcome outcome = _sweep.Cells[cell].Run(_sweep.SeedOf(job), interactions => running.Interactions = interactions, cancellation);
        TrialRecord trial = _sweep.Record(job, outcome);
        lock (_finished)
        {
            _journal?.Append(trial);
            _finished.Add(trial);
        }

        Progress.End(worker);
    }
}
