using SwarmRank.Cli.Shell;
using SwarmRank.Swarm.Views;

namespace SwarmRank.Cli.Live;

/// <summary>A swarm's notices and its boards' notes, in the lines that the boards leave free.</summary>
internal static class Remarks
{
    private const int MostNamed = 3;
    private const string Indent = "  ";

    /// <summary>Notices come first, and leave a line for the notes.</summary>
    public static List<string> Fit(IReadOnlyList<string> notices, IEnumerable<BoardView> boards, int width, int room)
    {
        string[] notes = [.. boards.Where(board => board.Note is not null).GroupBy(board => board.Note).Select(same => $"{Name([.. same])}: {same.Key}")];
        List<string> lines = Fit(notices, width, notes.Length > 0 && room > 1 ? room - 1 : room);
        return [.. lines, .. Fit(notes, width, room - lines.Count)];
    }

    private static string Name(BoardView[] boards) => boards.Length > MostNamed
        ? $"{boards.Length} boards"
        : $"{(boards.Length == 1 ? "Board" : "Boards")} {string.Join(", ", boards.Select(board => board.Name))}";

    /// <summary>Every text gets a line if it can, and the earlier ones get the lines that are left over.</summary>
    private static List<string> Fit(IReadOnlyList<string> texts, int width, int room)
    {
        List<string> lines = [];
        int shown = Math.Clamp(room, 0, texts.Count);
        for (int index = 0; index < shown; index++)
        {
            List<string> wrapped = [.. Wrapping.Lines(texts[index], Math.Max(1, width - Indent.Length)).Select((line, at) => at == 0 ? line : Indent + line)];
            int allowed = room - lines.Count - (shown - index - 1);
            lines.AddRange(wrapped.Take(allowed));
            if (wrapped.Count > allowed)
            {
                lines[^1] = Wrapping.Cut($"{lines[^1]}…", width);
            }
        }

        if (shown < texts.Count && lines.Count > 0)
        {
            string more = $" (+{texts.Count - shown} more)";
            lines[^1] = Wrapping.Cut(lines[^1], width - more.Length) + more;
        }

        return lines;
    }
}
