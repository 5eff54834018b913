using System.Runtime.ExceptionServices;

namespace SwarmRank.Experiments;

/// <summary>Told what a long job is doing. The stage changes a few times, and the detail often.</summary>
internal delegate void ReportProgress(string stage, string detail);

/// <summary>Spreads numbered jobs over threads, for every command. Jobs start in order, and the first error stops the others and is thrown as it is.</summary>
internal sealed record Runner(int Threads, CancellationToken Cancellation = default)
{
    public static Runner OnEveryCore(CancellationToken cancellation = default) => new(Environment.ProcessorCount, cancellation);

    public void For(int count, Action<int> job) => For(count, (index, _) => job(index));

    /// <param name="job">Its token is also cancelled when another job fails.</param>
    public void For(int count, Action<int, CancellationToken> job) => FirstFailure(count, (index, cancellation) =>
    {
        job(index, cancellation);
        return true;
    });

    /// <summary>Starts no more jobs once one has returned false. All earlier ones finish, so the answer is the same at any thread count.</summary>
    /// <returns>The first job that returned false, or null.</returns>
    public int? FirstFailure(int count, Func<int, CancellationToken, bool> job)
    {
        using CancellationTokenSource stop = CancellationTokenSource.CreateLinkedTokenSource(Cancellation);
        Lock gate = new();
        (int next, int end) = (0, count);
        Exception? firstError = null;

        // The thread pool would add threads beyond the cores only slowly.
        Task[] helpers = [.. Enumerable.Range(0, Math.Max(0, Math.Min(Threads, count) - 1)).Select(_ => Task.Factory.StartNew(Work, TaskCreationOptions.LongRunning))];
        Work();
        Task.WaitAll(helpers, CancellationToken.None);
        if (firstError is not null)
        {
            ExceptionDispatchInfo.Throw(firstError);
        }

        return end < count ? end : null;

        void Work()
        {
            try
            {
                for (int index; (index = Interlocked.Increment(ref next) - 1) < Volatile.Read(ref end);)
                {
                    stop.Token.ThrowIfCancellationRequested();
                    if (!job(index, stop.Token))
                    {
                        lock (gate)
                        {
                            end = Math.Min(end, index);
                        }
                    }
                }
            }
            catch (Exception error)
            {
                Interlocked.CompareExchange(ref firstError, error, null);
                stop.Cancel();
            }
        }
    }
}
