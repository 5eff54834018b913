using SwarmRank.Core.Keys;
using SwarmRank.Core.Protocols;
using SwarmRank.Link;
using SwarmRank.Swarm.Medium;

namespace SwarmRank.Swarm.Trials;

/// <summary>Everything about a run but its seed.</summary>
/// <param name="Model">The protocol for the boards that start, and for two if only one does.</param>
internal sealed record RunPlan(ProtocolModel Model)
{
    public const int MaxBoards = 256;
    public const double MaxSeconds = 1e7;

    public const double MinTick = 0.1;
    public const double MaxTick = 50;

    /// <summary>Null when the size is fixed.</summary>
    public AutoSizing? Auto { get; init; }

    public SwarmKey? Key { get; init; }

    /// <summary>The boards that are on at first. Null is the model's n.</summary>
    public int? Starting { get; init; }

    public int N => Starting ?? Model.N;

    /// <summary>Those that start, and those that a fault adds later.</summary>
    public int Boards => Faults.SelectMany(fault => fault.Boards).Select(board => board + 1).Append(N).Max();

    /// <summary>Further boards that stay off until someone adds one to a live run. They change nothing before that.</summary>
    public int Spares { get; init; }

    public int Seats => Boards + Spares;

    public NodeSetup Nodes => new(Model) { Auto = Auto, Pairing = Pairing, Key = Key };

    /// <summary>Each virtual board's clock runs this many parts in a million fast or slow, by turns.</summary>
    public int Drift { get; init; }

    public string Start { get; init; } = Starts.Cold;

    /// <summary>Every board's state, in place of <see cref="Start"/>.</summary>
    public IReadOnlyList<int>? States { get; init; }

    public string StartName => States is null ? Start : "scenario";

    public PairingKind Pairing { get; init; }

    public MediumOptions Medium { get; init; } = new();

    /// <summary>Microseconds between a virtual board's wake-ups. An ESP32 sleeps in steps of 10 ms.</summary>
    public int Tick { get; init; } = 10_000;

    /// <summary>Whether the boards have storage, and so come back from a reboot with their saved rank.</summary>
    public bool SaveRank { get; init; }

    public IReadOnlyList<Fault> Faults { get; init; } = [];

    public double? Limit { get; init; }

    /// <summary>By default over ten times the mean of the slowest protocol here, for the start and again for each fault.</summary>
    public double LimitSeconds => Limit ?? Math.Min(MaxSeconds, (3600 + 150.0 * Boards) * (1 + Faults.Count) + Faults.Sum(fault => fault.Seconds));
}
