using Spectre.Console;
using Spectre.Console.Rendering;
using SwarmRank.Cli.Shell;
using SwarmRank.Swarm.Views;

namespace SwarmRank.Cli.Live;

/// <summary>A swarm in the terminal: a row for each board while they fit the screen, then a word for each, then a cell.</summary>
internal static class LiveTable
{
    /// <summary>The lines that are kept for notices and notes, so that the layout does not change as they come and go.</summary>
    private const int LeastRemarkLines = 3;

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

    public static IRenderable Render(SwarmView view, int width, int height)
    {
        // The cursor takes the screen's last line.
        int room = height - 1;
        List<StyledLine> lines = [new StyledLine().Add(Headline(view), new Style(view.IsStable ? Color.Green : null, decoration: Decoration.Bold))];

        // One line goes to a header or a tally.
        int roomForBoards = room - lines.Count - 1 - LeastRemarkLines;
        BoardLayouts layouts = new(view, width);
        IReadOnlyList<BoardView> withUnseenNotes = view.Boards;
        if (view.Boards.Count <= roomForBoards)
        {
            lines.AddRange(layouts.AsRows(out List<BoardView> cut));
            withUnseenNotes = cut;
        }
        else
        {
            bool asCells = layouts.LinesAsColumns > roomForBoards;
            lines.AddRange(asCells ? layouts.AsCells() : layouts.AsColumns());
            lines.AddRange(Wrapping.Lines(layouts.Tally(withSigns: asCells), width).Select(line => new StyledLine().Add(line)));
        }

        lines.AddRange(Remarks.Fit(view.Notices, withUnseenNotes, width, room - lines.Count).Select(line => new StyledLine().Add(line)));
        return new Rows(lines.Select(line => line.CutTo(width)));
    }

    private static string Headline(SwarmView view) =>
        $"{view.Seconds:F1} s   {(view.IsStable ? "stable" : $"{view.DistinctRanks} of {view.N} ranks")}   {view.Resets:N0} {(view.Resets == 1 ? "reset" : "resets")}"
        + (view.Encounters is { } encounters ? $"   {encounters:N0} encounters" : "")
        + (view.Loss is { } loss ? $"   {loss * 100:F0}% loss" : "");
}
