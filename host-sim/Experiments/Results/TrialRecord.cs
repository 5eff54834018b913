using SwarmRank.Engine;
using SwarmRank.Swarm.Trials;

namespace SwarmRank.Experiments.Results;

/// <summary>One finished trial. A report holds a million, so the figures are plain fields and not objects of their own.</summary>
internal abstract record TrialRecord(Setting Setting, StopReason Reason, long Interactions, long Resets)
{
    /// <summary>Null when another program has rounded it.</summary>
    public ulong? Seed { get; init; }

    /// <summary>Null for a trial from the <c>--json</c> of a single run.</summary>
    public Place? Place { get; init; }
}

/// <summary>A trial under the ideal scheduler.</summary>
internal sealed record IdealTrial : TrialRecord
{
    private const long Never = -1;

    private readonly (long, long, long, long) _milestones;

    public IdealTrial(Setting setting, TrialOutcome outcome)
        : base(setting, outcome.Reason, outcome.Interactions, outcome.Resets)
    {
        IReadOnlyList<long?> reached = outcome.Milestones;
        _milestones = (reached[0] ?? Never, reached[1] ?? Never, reached[2] ?? Never, reached[3] ?? Never);
    }

    public long? Milestone(int index) =>
        index switch { 0 => _milestones.Item1, 1 => _milestones.Item2, 2 => _milestones.Item3, _ => _milestones.Item4 } is not Never and long time ? time : null;
}

/// <param name="Seconds">Null if the trial ended first, or a later fault overtook it.</param>
internal readonly record struct FaultRecovery(FaultKind Kind, double? Seconds);

/// <summary>A trial of boards on a radio.</summary>
/// <param name="Changes">Like <paramref name="Transmissions"/>, it is <see cref="NotRecorded"/> in a file of the first release.</param>
/// <param name="Recoveries">One for each fault that was injected.</param>
internal sealed record RadioTrial(Setting Setting, StopReason Reason, long Interactions, long Resets, double Seconds, long Changes, long Transmissions, long Torn, FaultRecovery[] Recoveries)
    : TrialRecord(Setting, Reason, Interactions, Resets)
{
    public const long NotRecorded = -1;

    public static RadioTrial Of(Setting setting, TrialResult result) => new(
        setting,
        result.Stabilized ? StopReason.Stabilized : StopReason.Limit,
        result.Interactions,
        result.Resets,
        result.Seconds,
        result.Changes,
        result.Transmissions,
        result.Torn,
        [.. result.Faults.Where(fault => fault.AtSeconds is not null).Select(fault => new FaultRecovery(fault.Kind, fault.RecoverySeconds))]);
}
