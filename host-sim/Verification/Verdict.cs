namespace SwarmRank.Verification;

/// <summary>A configuration from which no ranking can be reached.</summary>
/// <param name="Path">The fewest interactions that lead to it from the cold start, if it is near enough to trace.</param>
internal sealed record Trap(int[] States, IReadOnlyList<Interaction>? Path);

internal sealed record WorstStart(int[] States, double MeanInteractions);

/// <summary>What an exhaustive check found. A figure is null where it is infinite or was not solved for.</summary>
internal sealed record Verdict(long Configurations)
{
    /// <summary>An interaction that leaves the state set. Nothing else can be checked then.</summary>
    public Interaction? Escape { get; init; }

    /// <summary>An interaction that changes a ranking.</summary>
    public Interaction? Noise { get; init; }

    public long? Trapped { get; init; }

    public Trap? Trap { get; init; }

    /// <summary>The probability that the cold start ever reaches a ranking.</summary>
    public double? ColdSuccess { get; init; }

    public double? ColdMean { get; init; }

    public WorstStart? Worst { get; init; }

    /// <summary>Solving was tried, and the figures did not settle.</summary>
    public bool Unsettled { get; init; }

    public bool SelfStabilizing => Escape is null && Noise is null && Trapped == 0;
}
