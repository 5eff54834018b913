using SwarmRank.Swarm.Medium;

namespace SwarmRank.Swarm.Trials;

/// <summary>What one trial's boards start from. Board i has the link address i + 1.</summary>
/// <param name="States">Of the plan's model, for the boards that start. Empty leaves them as they power on.</param>
internal sealed record SwarmSetup(RunPlan Plan, IReadOnlyList<int> States, ulong Seed);

/// <summary>Frames that the boards' links threw away.</summary>
internal sealed record DroppedFrames(long Damaged, long Foreign, long Unauthentic = 0, long Stale = 0)
{
    public static DroppedFrames None { get; } = new(0, 0);

    public DroppedFrames Add(DroppedFrames more) => new(Damaged + more.Damaged, Foreign + more.Foreign, Unauthentic + more.Unauthentic, Stale + more.Stale);
}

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

    void SetState(int board, int size, int state);

    void PowerOff(int board);

    void PowerOn(int board);

    void SetGroup(int board, int group);

    void SetLoss(double loss);

    void SetLinkLoss(IReadOnlyList<int> senders, IReadOnlyList<int> receivers, double loss);

    void ClearLinkLosses();

    /// <summary>Gives a board that is off the address that <paramref name="owner"/> began with.</summary>
    void SetAddress(int board, int owner);

    /// <summary>The LED's colour, as 0xRRGGBB.</summary>
    int LightOf(int board);
}
