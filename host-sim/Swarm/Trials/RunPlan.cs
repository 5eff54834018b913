using SwarmRank.Core.Protocols;
using SwarmRank.Link;
using SwarmRank.Swarm.Medium;

namespace SwarmRank.Swarm.Trials;

/// <summary>Everything about a run but its seed.</summary>
internal sealed record RunPlan(ProtocolModel Model)
{
    public const int MaxBoards = 256;
    public const double MaxSeconds = 1e7;

    public const double MinTick = 0.1;
    public const double MaxTick = 50;

    public string Start { get; init; } = Starts.Cold;

    /// <summary>Every board's state, in place of <see cref="Start"/>.</summary>
    public IReadOnlyList<int>? States { get; init; }

    public PairingKind Pairing { get; init; }

    public MediumOptions Medium { get; init; } = new();

    /// <summary>Microseconds between a virtual board's wake-ups. An ESP32 sleeps in steps of 10 ms.</summary>
    public int Tick { get; init; } = 10_000;

    /// <summary>Whether the boards have storage, and so come back from a reboot with their saved rank.</summary>
    public bool SaveRank { get; init; }

    public IReadOnlyList<Fault> Faults { get; init; } = [];

    public double? Limit { get; init; }

    /// <summary>By default over ten times the mean of the slowest protocol here, for the start and again for each fault.</summary>
    public double LimitSeconds => Limit ?? Math.Min(MaxSeconds, (3600 + 150.0 * Model.N) * (1 + Faults.Count) + Faults.Sum(fault => fault.Seconds));
}
