using SwarmRank.Swarm.Medium;

namespace SwarmRank.Swarm.Trials;

/// <summary>One trial, in the shape of <c>run --json</c>. Counts run to the end: the stability that follows the last fault, or the limit.</summary>
/// <param name="Ranks">By board. 0 for a board that has none or is off.</param>
/// <param name="Notices">What boards last said: any complaint if the swarm did not stabilize, and otherwise those that name a fault of the radio.</param>
internal sealed record TrialResult(
    int N,
    ulong Seed,
    bool Stabilized,
    long Interactions,
    long Resets,
    IReadOnlyList<int> Ranks,
    long Torn,
    double Seconds,
    MediumCounts Frames,
    DroppedFrames? Dropped,
    IReadOnlyList<FaultOutcome> Faults,
    IReadOnlyList<string> Notices)
{
    /// <summary>The encounters that changed a state.</summary>
    public long Changes { get; init; }

    /// <summary>Frames that the boards sent, a broadcast counting once.</summary>
    public long Transmissions { get; init; }

    /// <summary>By board, the size that it runs the protocol for. 0 for a board that has none or is off.</summary>
    public IReadOnlyList<int> Sizes { get; init; } = [];

    /// <summary>How often a board that had a size took another.</summary>
    public long Resizes { get; init; }

    public string Reason => Stabilized ? "stabilized" : "limit";
}
