using SwarmRank.Core.Protocols;
using SwarmRank.Swarm.Medium;

namespace SwarmRank.Swarm.Trials;

/// <summary>What one trial's boards start from. Board i has the link address i + 1.</summary>
internal sealed record SwarmSetup(RunPlan Plan, IReadOnlyList<int> States, ulong Seed)
{
    public ProtocolModel Model => Plan.Model;
}

/// <summary>Frames that the boards' links threw away.</summary>
internal sealed record DroppedFrames(long Damaged, long Foreign);

/// <summary>Where boards come from: this process, or an emulator.</summary>
internal interface IBackend : IDisposable
{
    string Name { get; }

    /// <summary>How many trials may run at once.</summary>
    int MaxThreads { get; }

    /// <summary>Returns at time 0, once every board has told the ledger its starting state.</summary>
    IBoards Start(SwarmSetup setup, Ledger ledger, CancellationToken cancellation);
}

/// <summary>Boards on a medium, in virtual microseconds. All that the boards report goes to the ledger.</summary>
internal interface IBoards : IDisposable
{
    long Now { get; }

    MediumCounts Frames { get; }

    /// <summary>Frames that the boards sent, a broadcast counting once.</summary>
    long Transmissions { get; }

    /// <summary>Null if these boards do not tell.</summary>
    DroppedFrames? Dropped { get; }

    void RunUntil(long time);

    void SetState(int board, int state);

    void PowerOff(int board);

    void PowerOn(int board);

    void SetGroup(int board, int group);

    void SetLoss(double loss);

    void SetLinkLoss(IReadOnlyList<int> senders, IReadOnlyList<int> receivers, double loss);

    void ClearLinkLosses();

    /// <summary>Gives a board that is off the address that <paramref name="owner"/> began with.</summary>
    void SetAddress(int board, int owner);

    bool IsLit(int board);
}
