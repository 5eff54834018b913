using SwarmRank.Core.Protocols;
using SwarmRank.Protocol;
using SwarmRank.Protocol.Stable;
using SwarmRank.Swarm.Views;

namespace SwarmRank.Web.Teaching;

/// <summary>The boards that should make one ranking: all of them, or one side of a split swarm that counts itself.</summary>
internal sealed class Part
{
    private Part(int? side, int size, BoardView[] boards)
    {
        (Side, Size, Boards) = (side, size, boards);
        Space = (boards.Select(board => board.Model).FirstOrDefault(model => model?.N == size) as StableModel)?.Space;
        IsRanked = boards.Length == size && size > 0 && !IsCounting && boards.Select(board => board.Rank).Order().SequenceEqual(Enumerable.Range(1, size));
        if (Space is { } space && !IsCounting && Count(Activity.Ranked) < boards.Length && Count(Activity.Resetting) == 0)
        {
            (Phase, Dealer) = FindDealer(space);
        }
    }

    /// <summary>Null while it is the whole swarm.</summary>
    public int? Side { get; }

    /// <summary>The number of ranks that it should hold.</summary>
    public int Size { get; }

    /// <summary>Those that are on.</summary>
    public IReadOnlyList<BoardView> Boards { get; }

    /// <summary>Null unless they run the paper's protocol.</summary>
    public StateSpace? Space { get; }

    public bool IsRanked { get; }

    public bool IsCounting => Boards.Any(board => board.Size != Size);

    /// <summary>Of a part that is ranked.</summary>
    public BoardView Leader => Boards.First(board => board.Rank == 1);

    /// <summary>The leader while it hands out ranks. Null if there is none, or more than one.</summary>
    public BoardView? Dealer { get; }

    /// <summary>The first phase whose ranks are not all out, or 0 without a <see cref="Dealer"/>.</summary>
    public int Phase { get; }

    /// <summary>The ranks that boards hold for good, which the dealer's is not.</summary>
    public ILookup<int, BoardView> Holders => field ??= Boards.Where(board => board.Rank > 0 && board != Dealer).ToLookup(board => board.Rank);

    public static IReadOnlyList<Part> AllOf(SwarmView view)
    {
        BoardView[] members = [.. view.Boards.Where(board => board.Standing == Standing.Member)];
        if (!view.IsAuto || members.DistinctBy(board => board.Side).Count() < 2)
        {
            return [new Part(null, view.N, members)];
        }

        return [.. members.GroupBy(board => board.Side).OrderBy(side => side.Key).Select(side => new Part(side.Key, side.Count(), [.. side]))];
    }

    /// <summary>Phase k hands out the ranks from f(k + 1) + 1 to f(k), in the paper's terms.</summary>
    public static (int First, int Last) RanksOf(StateSpace space, int phase) => (space.TopRank(phase + 1) + 1, space.TopRank(phase));

    public int Count(Activity activity) => Boards.Count(board => board.Activity == activity);

    private (int Phase, BoardView? Dealer) FindDealer(StateSpace space)
    {
        HashSet<int> held = [.. Boards.Select(board => board.Rank)];
        bool IsOpen(int phase) => RanksOf(space, phase) is var (first, last) && Enumerable.Range(first, last - first + 1).Any(rank => !held.Contains(rank));
        int phase = Enumerable.Range(1, space.K).FirstOrDefault(IsOpen);

        // Nobody but the leader waits, or has a rank below those of the open phase.
        bool Leads(BoardView board) => board.Rank > 0 ? board.Rank < RanksOf(space, phase).First : board.Value >= space.FirstWaiting && board.Value < space.FirstElecting;
        return phase > 0 && Boards.Where(Leads).ToArray() is [BoardView dealer] && dealer.Rank <= space.PhaseSize(phase) ? (phase, dealer) : (0, null);
    }
}
