using SwarmRank.Protocol;
using SwarmRank.Protocol.Stable;
using SwarmRank.Swarm.Views;

namespace SwarmRank.Web.Teaching;

/// <summary>Says what a swarm is doing now, to someone who has not read the paper.</summary>
internal static class Narrator
{
    public static string Headline(SwarmView view, IReadOnlyList<Part> parts) =>
        !view.IsStable ? $"{parts.Sum(part => part.Holders.Count(holders => holders.Key <= part.Size))} of {view.N} ranks held"
        : parts.Count > 1 ? $"Stable in {parts.Count} parts"
        : view.N == 1 ? "Stable: one board"
        : $"Stable: ranks 1 to {view.N}";

    public static string Sentence(SwarmView view, IReadOnlyList<Part> parts)
    {
        if (parts is [Part whole])
        {
            return whole.Boards.Count == 0 ? view.Encounters is null ? "No board has been heard yet." : "No board is running." : Obstacle(view, whole) + Capital(Describe(whole));
        }

        return parts.FirstOrDefault(part => !part.IsRanked) is { } busy
            ? $"The sides cannot hear each other. On side {(char)('A' + busy.Side!.Value % 26)}, {Describe(busy)}"
            : $"The sides cannot hear each other, so each has ranked itself. They are led by {Names(parts.Select(part => part.Leader))}.";
    }

    /// <summary>Boards that count themselves get past both.</summary>
    private static string Obstacle(SwarmView view, Part whole) =>
        view.IsAuto ? ""
        : whole.Boards.Count < whole.Size ? $"The boards are set up for {whole.Size}, and with {whole.Boards.Count} they cannot finish. "
        : whole.Boards.DistinctBy(board => board.Side).Count() > 1 ? $"The sides cannot hear each other{(whole.IsRanked ? ", and need not" : ", so neither can finish")}. "
        : "";

    /// <summary>It begins in lower case, to fit after other words.</summary>
    private static string Describe(Part part)
    {
        (int resetting, int electing, int waiting) = (part.Count(Activity.Resetting), part.Count(Activity.Electing), part.Count(Activity.Ranking));
        return part switch
        {
            { IsRanked: true, Size: 1 } => $"{Names(part.Boards)} is alone, so it leads.",
            { IsRanked: true } => $"every board has a rank of its own, and {Names([part.Leader])} leads. No encounter changes anything now.",
            { IsCounting: true } => Counting(part),
            _ when resetting > 0 => $"a reset wipes the swarm, and has hold of {resetting} of {part.Boards.Count} boards. Each sleeps a little, and then starts afresh.",
            _ when part.Holders.FirstOrDefault(holders => holders.Count() > 1) is { } twins =>
                $"{Names(twins)} hold the same rank, {twins.Key}. When two of them meet, {(part.Boards[0].Model!.Rules.StateCount == part.Size ? "one moves on to the next" : "they start a reset")}.",
            { Dealer: { } dealer, Space: { } space } => Dealing(part, dealer, space),
            _ when electing == part.Boards.Count => part.Space is { } space
                ? $"the boards toss coins for a leader: it takes {Count(space.K, "head")} in a row. If nobody gets them, a timer starts a reset."
                : "the boards are electing a leader.",
            _ when electing + waiting == 0 => "no two boards share a rank, so none has a reason to move.",
            { Space: null } => $"{Count(electing + waiting, "board")} still {(electing + waiting == 1 ? "waits" : "wait")} for a rank.",
            _ => $"{Names(part.Boards.Where(board => board.Rank == 0))} {(electing + waiting == 1 ? "has" : "have")} no rank, and no single leader is at work. A timer or a clash will start a reset.",
        };
    }

    private static string Counting(Part part) => part.Boards.First(board => board.Size != part.Size).Size is > 0 and int stale
        ? $"there {(part.Size == 1 ? "is" : "are")} {Count(part.Size, "board")} now, and some still run the protocol for {stale}. Once they have counted again, they deal all ranks afresh."
        : "the boards are counting each other, since nobody has told them how many they are.";

    private static string Dealing(Part part, BoardView dealer, StateSpace space)
    {
        (int first, int last) = Part.RanksOf(space, part.Phase);
        string ranks = first == last ? $"rank {first}" : $"ranks {first} to {last}";
        return $"in phase {part.Phase} of {space.K} the leader, {Names([dealer])}, " + (dealer.Rank > 0
            ? $"hands out {ranks}, one to each unranked board that it meets."
            : $"waits until the others know of this phase. Then it will hand out {ranks}.");
    }

    private static string Count(int count, string noun) => $"{count} {noun}{(count == 1 ? "" : "s")}";

    private static string Capital(string text) => char.ToUpperInvariant(text[0]) + text[1..];

    private static string Names(IEnumerable<BoardView> boards) => boards.Select(board => board.Name).ToArray() switch
    {
        [string only] => char.IsAsciiDigit(only.FirstOrDefault()) ? $"board {only}" : only,
        { Length: > 4 } many => $"{many.Length} boards",
        string[] few => $"boards {string.Join(", ", few[..^1])} and {few[^1]}",
    };
}
