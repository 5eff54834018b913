using SwarmRank.Core.Protocols;

namespace SwarmRank.Swarm.Trials;

internal enum FaultKind
{
    Corrupt,
    Reboot,
    Remove,
    Add,
    Partition,
    Heal,
    Loss,
    Link,
    Address,
}

internal static class FaultKinds
{
    /// <summary>As scenarios, results and reports spell it.</summary>
    public static string NameOf(FaultKind kind) => kind.ToString().ToLowerInvariant();
}

/// <summary>The moment from which a fault's seconds count.</summary>
internal enum FaultAnchor
{
    Start,
    PreviousFault,

    /// <summary>The first moment, from the previous fault on, at which the swarm is stable.</summary>
    Stability,
}

/// <summary>One entry of a timeline. Boards are numbered from 0 here, and from 1 wherever people see them.</summary>
internal sealed record Fault(FaultKind Kind, FaultAnchor Anchor, double Seconds)
{
    public IReadOnlyList<int> Boards { get; init; } = [];

    /// <summary>What a corrupted board gets. Null draws a state.</summary>
    public int? State { get; init; }

    /// <summary>The sides of a partition. The boards in none of them form one more.</summary>
    public IReadOnlyList<IReadOnlyList<int>> Groups { get; init; } = [];

    public double Loss { get; init; }

    /// <summary>The senders on the links that get the loss. Null is every board, as for <see cref="To"/>.</summary>
    public IReadOnlyList<int>? From { get; init; }

    public IReadOnlyList<int>? To { get; init; }

    /// <summary>The board whose address the boards take.</summary>
    public int SameAs { get; init; }

    public string Description => Kind switch
    {
        FaultKind.Partition => $"partition {string.Join(" | ", Groups.Select(Numbers))}",
        FaultKind.Heal => "heal",
        FaultKind.Loss => FormattableString.Invariant($"loss {Loss}"),
        FaultKind.Link => FormattableString.Invariant($"loss {Loss} from {Numbers(From)} to {Numbers(To)}"),
        FaultKind.Address => $"address of board {SameAs + 1} for {Numbers(Boards)}",
        _ => $"{FaultKinds.NameOf(Kind)} {(Boards.Count == 1 ? "board" : "boards")} {Numbers(Boards)}",
    };

    /// <summary>All that decides its effect, with its state and its time.</summary>
    public string InFull(ProtocolModel model) => FormattableString.Invariant(
        $"{Description}{(State is { } state ? $" to {model.Format(state)}" : "")} {Anchor switch
        {
            FaultAnchor.Start => $"at {Seconds} s",
            FaultAnchor.PreviousFault => $"after {Seconds} s",
            _ => $"once stable for {Seconds} s",
        }}");

    private static string Numbers(IReadOnlyList<int>? boards) => boards is null ? "all" : string.Join(", ", boards.Select(board => board + 1));
}
