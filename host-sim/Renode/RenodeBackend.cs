using System.Collections.Concurrent;
using SwarmRank.Swarm.Trials;

namespace SwarmRank.Renode;

/// <summary>Runs trials on emulated boards. Starting Renode costs more than a small trial, so one serves many in turn.</summary>
internal sealed class RenodeBackend(RenodeKit kit, int boards) : IBackend
{
    /// <summary>The cost of a ranking grows faster than the square of the boards, and at this many it is minutes.</summary>
    public const int MaxBoards = 64;

    // Both leave room to spare.
    private const long BytesForRenode = 1L << 30;
    private const long BytesForBoard = 30L << 20;

    private readonly ConcurrentBag<RenodeProcess> _started = [];
    private readonly ConcurrentBag<RenodeProcess> _idle = [];

    public string Name => "renode";

    /// <summary>A Renode runs all its boards on one thread, so each core can have one, as far as memory goes.</summary>
    public int MaxThreads =>
        (int)Math.Clamp(GC.GetGCMemoryInfo().TotalAvailableMemoryBytes / (BytesForRenode + (boards * BytesForBoard)), 1, Environment.ProcessorCount);

    public IBoards Start(SwarmSetup setup, Ledger ledger, CancellationToken cancellation)
    {
        if (!_idle.TryTake(out RenodeProcess? renode))
        {
            renode = new RenodeProcess(kit, cancellation);
            _started.Add(renode);
        }

        return RenodeBoards.Start(renode, setup, ledger, () => _idle.Add(renode), cancellation);
    }

    public void Dispose()
    {
        while (_started.TryTake(out RenodeProcess? renode))
        {
            renode.Dispose();
        }
    }
}
