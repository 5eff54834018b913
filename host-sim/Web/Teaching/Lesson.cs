using SwarmRank.Swarm.Live;
using SwarmRank.Swarm.Views;

namespace SwarmRank.Web.Teaching;

/// <param name="Role">One word, which picks the card's colour and sign.</param>
/// <param name="Meaning">The board's state in words.</param>
/// <param name="States">How many values its integer can take.</param>
internal sealed record BoardLesson(string Role, string? Meaning, int? States, bool IsDealing = false);

/// <summary>What the page explains of one scene.</summary>
/// <param name="Boards">In the order of the view's.</param>
/// <param name="Shelves">One for each part that ranks itself.</param>
internal sealed record Lesson(string Headline, string Sentence, IReadOnlyList<BoardLesson> Boards, IReadOnlyList<Shelf> Shelves, IReadOnlyList<MeetingWords> Meetings, IReadOnlyList<MeetingWords> Highlights)
{
    public static Lesson Of(Scene scene)
    {
        SwarmView view = scene.View;
        IReadOnlyList<Part> parts = Part.AllOf(view);
        HashSet<BoardView> dealers = [.. parts.Select(part => part.Dealer).OfType<BoardView>()];
        HashSet<BoardView> leaders = [.. parts.Where(part => part.IsRanked).Select(part => part.Leader)];
        return new Lesson(
            Narrator.Headline(view, parts),
            Narrator.Sentence(view, parts),
            [.. view.Boards.Select(board => Explain(board, dealers.Contains(board), leaders.Contains(board)))],
            [.. parts.Select(Shelf.Of)],
            [.. scene.Meetings.Select(MeetingWords.Of)],
            [.. scene.Highlights.Select(MeetingWords.Of)]);
    }

    /// <summary>Rank 1 makes a leader only in a finished ranking, and the board that deals holds other ranks on its way there.</summary>
    private static BoardLesson Explain(BoardView board, bool isDealer, bool isLeader)
    {
        if (board is not { Model: { } model, Value: int state })
        {
            return new BoardLesson(board.Note == "off" ? "off" : board.Doing, null, null);
        }

        string role = board.Standing != Standing.Member ? board.Doing
            : board.Size == 0 ? "counting"
            : isDealer || isLeader ? "leader"
            : board.Rank > 0 ? "ranked"
            : board.Doing;
        string meaning = board.Size == 0 ? "It is counting the boards, and runs no protocol until it knows their number."
            : isDealer && board.Rank > 0 ? $"It leads. Its own rank is a counter: the next board is number {board.Rank} of this phase."
            : StateWords.Of(model, state);
        return new BoardLesson(role, meaning, model.Rules.StateCount is > 1 and < int.MaxValue ? model.Rules.StateCount : null, isDealer);
    }
}
