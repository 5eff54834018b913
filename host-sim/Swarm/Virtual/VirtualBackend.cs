using SwarmRank.Swarm.Trials;

namespace SwarmRank.Swarm.Virtual;

internal sealed class VirtualBackend : IBackend
{
    public const string BackendName = "virtual";

    public string Name => BackendName;

    public int MaxThreads => int.MaxValue;

    public IBoards Start(SwarmSetup setup, Ledger ledger, CancellationToken cancellation) => new VirtualSwarm(setup, ledger);

    public void Dispose()
    {
    }
}
