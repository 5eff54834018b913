using Spectre.Console;
using SwarmRank.Protocol;
using SwarmRank.Swarm.Views;

namespace SwarmRank.Cli.Live;

/// <summary>A swarm's boards as lines of text, in three degrees of detail. Each says in letters all that its colours say.</summary>
internal sealed class BoardLayouts(SwarmView view, int width)
{
    private const int DoingWidth = 9;
    private const int StateWidth = 24;
    private const int CellWidth = 4;
    private const string SharedMark = "*";

    private readonly int _nameWidth = view.Boards.Select(board => board.Name.Length).DefaultIfEmpty().Max();

    /// <summary>The parts of a split swarm may each hold a rank and be stable.</summary>
    private readonly HashSet<int> _sharedRanks = view.IsStable ? [] : [.. view.Boards.Where(HasRank).CountBy(board => board.Rank).Where(rank => rank.Value > 1).Select(rank => rank.Key)];

    private int ColumnWidth => _nameWidth + 1 + DoingWidth + 2;

    private int ColumnCount => Math.Max(1, (width + 2) / ColumnWidth);

    /// <summary>The key to the mark, if any board has it.</summary>
    private string[] SharedKey => _sharedRanks.Count > 0 ? [$"{SharedMark} shared rank"] : [];

    public int LinesAsColumns => (view.Boards.Count + ColumnCount - 1) / ColumnCount;

    /// <summary>A row for each board, under a header.</summary>
    /// <param name="cut">The boards whose notes did not fit their rows.</param>
    public List<StyledLine> AsRows(out List<BoardView> cut)
    {
        int nameWidth = Math.Max(_nameWidth, "board".Length);
        int stateWidth = view.Boards.Select(board => board.State?.Length ?? 0).Append(StateWidth).Max();
        List<StyledLine> lines = [new StyledLine().Add($"{"board".PadLeft(nameWidth)}     {"doing",-DoingWidth}  {string.Join(", ", ["state", .. SharedKey])}", new Style(Color.Grey))];
        cut = [];
        foreach (BoardView board in view.Boards)
        {
            string lamp = board.IsLit switch { true => "●", false => "○", null => " " };
            StyledLine line = new StyledLine().Add($"{board.Name.PadLeft(nameWidth)}  ")
                .Add($"{lamp}  {board.Doing,-DoingWidth}  ", StyleOf(board))
                .Add($"{$"{board.State}{MarkOf(board)}".PadRight(stateWidth)}  {board.Note}".TrimEnd());
            lines.Add(line);
            if (line.Length > width && board.Note is not null)
            {
                cut.Add(board);
            }
        }

        return lines;
    }

    /// <summary>Each board's name and a word, down one column and then the next.</summary>
    public List<StyledLine> AsColumns()
    {
        List<StyledLine> lines = [.. Enumerable.Range(0, LinesAsColumns).Select(_ => new StyledLine())];
        foreach ((int index, BoardView board) in view.Boards.Index())
        {
            string word = !HasRank(board) ? board.Doing : (board.Rank == 1 ? board.Doing : $"rank {board.Rank}") + MarkOf(board);
            lines[index % lines.Count].PadTo(index / lines.Count * ColumnWidth).Add($"{board.Name.PadLeft(_nameWidth)} ", new Style(Color.Grey)).Add(word, StyleOf(board));
        }

        return lines;
    }

    /// <summary>A rank or a sign for each board, in reading order.</summary>
    public List<StyledLine> AsCells() =>
    [
        .. view.Boards.Chunk(Math.Max(1, width / CellWidth)).Select(boards => boards.Aggregate(
            new StyledLine(),
            (line, board) => line.Add($"{(HasRank(board) ? $"{board.Rank}" : SignOf(board)),CellWidth - 1}{MarkOf(board),1}", StyleOf(board)))),
    ];

    /// <summary>How many boards are doing what. With <paramref name="withSigns"/> it is the key to the cells too.</summary>
    public string Tally(bool withSigns)
    {
        int ranked = view.Boards.Count(HasRank);
        IEnumerable<string> others = view.Boards.Where(board => !HasRank(board)).OrderBy(board => (board.Standing, board.Activity)).GroupBy(board => board.Doing)
            .Select(boards => $"{boards.Count()} {boards.Key}{(withSigns ? $" ({SignOf(boards.First())})" : "")}");
        return string.Join(", ", [$"{ranked} ranked{(withSigns ? " (numbers)" : "")}", .. others, .. SharedKey]);
    }

    private static bool HasRank(BoardView board) => board is { Rank: > 0, Standing: Standing.Member };

    private static string SignOf(BoardView board) => board switch
    {
        { Standing: Standing.Missing } => "x",
        { Standing: Standing.Awaited } => "_",
        { Standing: Standing.Extra } => "+",
        { Standing: Standing.Different } => "!",
        { Activity: Activity.Resetting } => "R",
        { Activity: Activity.Electing } => "E",
        { Activity: Activity.Ranking } => "·",
        _ => "?",
    };

    /// <summary>The colours of an addressable LED.</summary>
    private static Style StyleOf(BoardView board) => board switch
    {
        { Standing: Standing.Missing or Standing.Awaited } => new Style(Color.Grey),
        { Standing: not Standing.Member } => new Style(Color.Fuchsia),
        { Rank: 1 } => new Style(decoration: Decoration.Bold),
        { Activity: Activity.Resetting } => new Style(Color.Red),
        { Activity: Activity.Electing } => new Style(Color.Yellow),
        { Activity: Activity.Ranking } => new Style(Color.DodgerBlue1),
        _ => new Style(Color.Green),
    };

    private string MarkOf(BoardView board) => HasRank(board) && _sharedRanks.Contains(board.Rank) ? SharedMark : "";
}
