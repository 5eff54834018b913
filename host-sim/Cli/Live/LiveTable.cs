using Spectre.Console;
using Spectre.Console.Rendering;
using SwarmRank.Cli.Shell;
using SwarmRank.Protocol;
using SwarmRank.Swarm.Views;

namespace SwarmRank.Cli.Live;

/// <summary>A swarm in the terminal: a row for each board while they fit the screen, and a cell for each beyond that.</summary>
internal static class LiveTable
{
    private const int CellWidth = 4;

    /// <summary>Runs <paramref name="work"/>, which redraws the view through the action that it is given. A log gets a line on each change.</summary>
    public static T Show<T>(Terminal terminal, Func<Action<SwarmView>, T> work)
    {
        if (terminal.ErrorIsScreen)
        {
            return terminal.Progress.Live(Text.Empty).Overflow(VerticalOverflow.Crop).Cropping(VerticalOverflowCropping.Bottom)
                .Start(context => work(view => context.UpdateTarget(Render(view, terminal.Progress.Profile.Width, terminal.Progress.Profile.Height))));
        }

        (int Ranks, long Resets)? logged = null;
        return work(view =>
        {
            if (logged != (view.DistinctRanks, view.Resets))
            {
                logged = (view.DistinctRanks, view.Resets);
                terminal.Error.WriteLine(Headline(view));
            }
        });
    }

    /// <summary>A row for every board, however many.</summary>
    public static IRenderable InFull(SwarmView view) => Render(view, int.MaxValue, int.MaxValue);

    private static Rows Render(SwarmView view, int width, int height)
    {
        IRenderable boards = view.Boards.Count + view.Notices.Count + 3 <= height ? BoardRows(view) : BoardCells(view, width);
        return new Rows([new Text(Headline(view), new Style(view.IsStable ? Color.Green : null, decoration: Decoration.Bold)), .. view.Notices.Select(notice => new Text(notice)), boards]);
    }

    private static string Headline(SwarmView view) =>
        $"{view.Seconds:F1} s   {(view.IsStable ? "stable" : $"{view.DistinctRanks} of {view.N} ranks")}   {view.Resets:N0} {(view.Resets == 1 ? "reset" : "resets")}"
        + (view.Encounters is { } encounters ? $"   {encounters:N0} encounters" : "")
        + (view.Loss is { } loss ? $"   {loss * 100:F0}% loss" : "");

    private static Grid BoardRows(SwarmView view)
    {
        Grid grid = new Grid().AddColumn(new GridColumn().RightAligned()).AddColumns(4);
        grid.AddRow("[grey]board[/]", "", "[grey]doing[/]", "[grey]state[/]", "");
        foreach (BoardView board in view.Boards)
        {
            Style style = StyleOf(board);
            string lamp = board.IsLit switch { true => "●", false => "○", null => "" };
            grid.AddRow(new Text(board.Name), new Text(lamp, style), new Text(board.Doing.PadRight(9), style), new Text($"{board.State,-24}"), new Text(board.Note ?? ""));
        }

        return grid;
    }

    private static Rows BoardCells(SwarmView view, int width)
    {
        Paragraph cells = new();
        int perLine = Math.Max(1, width / CellWidth);
        foreach ((int index, BoardView board) in view.Boards.Index())
        {
            string label = board is { Rank: > 0, Standing: Standing.Member } ? $"{board.Rank}" : board.Doing[..3];
            cells.Append((index > 0 && index % perLine == 0 ? "\n" : "") + label.PadLeft(CellWidth), StyleOf(board));
        }

        return new Rows(cells, new Text("A number is a rank; else resetting, electing, ranking, missing, awaited, extra, different.", new Style(Color.Grey)));
    }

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
}
