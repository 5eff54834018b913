using System.Globalization;
using System.Text.RegularExpressions;
using Spectre.Console;
using Spectre.Console.Rendering;
using SwarmRank.Cli.Live;
using SwarmRank.Cli.Shell;
using SwarmRank.Protocol;
using SwarmRank.Swarm.Views;

namespace SwarmRank.Tests.Cli;

/// <summary>Rendered without colour, so all that these tests see is said in letters.</summary>
public sealed class LiveTableTests
{
    private const string LongNote = "hears 7 boards, set up for 8; its offers to another board go unanswered, so move the two closer";
    private const string LongNotice = "This host misses 40% of the broadcasts, so the view lags, and a board counts as missing only after 30 s.";

    [Theory]
    [InlineData(2, "")]
    [InlineData(16, "")]
    [InlineData(18, "192.168.100.")]
    [InlineData(19, "")]
    [InlineData(64, "")]
    [InlineData(64, "192.168.100.")]
    [InlineData(256, "")]
    public void EveryRankANoticeAndANoteFitTheScreen(int boards, string namePrefix)
    {
        SwarmView view = View(boards, rank => Ranked($"{namePrefix}{rank}", rank) with { Note = $"{LongNote} ({rank % 7})" }) with { Notices = [.. Enumerable.Repeat(LongNotice, 6)] };

        string[] lines = Screen(view);

        string text = string.Join('\n', lines[1..]);
        Assert.InRange(lines.Length, 1, 23);
        Assert.Equal(Enumerable.Range(2, boards - 1), RanksOn(lines).Where(rank => rank > 1).Order());
        Assert.Contains("This host misses 40%", text);
        Assert.Matches(@"(?m)^(Boards? |\d+ boards).*: hears 7 boards", text);
        Assert.Equal(boards > 2, text.Contains(" more)"));
    }

    [Theory]
    [InlineData(16)]
    [InlineData(64)]
    [InlineData(256)]
    public void ALongNoteIsGivenOnceAndInFull(int boards)
    {
        string[] lines = Screen(View(boards, rank => Ranked($"{rank}", rank) with { Note = LongNote }) with { Notices = [LongNotice] });

        Assert.EndsWith($"{LongNotice} {boards} boards: {LongNote}", string.Join(' ', lines.Select(line => line.Trim())));
    }

    [Fact]
    public void SixtyFourBoardsKeepTheirNames()
    {
        string[] lines = Screen(View(64, board => board == 14 ? new BoardView("14") { Activity = Activity.Electing } : Ranked($"{board}", board == 64 ? 53 : board)));

        Assert.Equal(" 1 leader     14 electing   27 rank 27    40 rank 40    53 rank 53*", lines[1]);
        Assert.Equal("63 ranked, 1 electing, * shared rank", lines[^1]);
    }

    [Fact]
    public void EachKindOfCellHasASignOfItsOwnAndAKey()
    {
        BoardView[] kinds =
        [
            Ranked("a", 256), Ranked("b", 256),
            .. ((Activity?[])[Activity.Resetting, Activity.Electing, Activity.Ranking, null]).Select(activity => new BoardView("c") { Activity = activity }),
            .. Enum.GetValues<Standing>().Skip(1).Select(standing => Ranked("d", 1) with { Standing = standing }),
        ];

        string[] lines = Screen(View(256, board => kinds.ElementAtOrDefault(board - 1) ?? Ranked($"{board}", board - kinds.Length)));

        Assert.StartsWith("256*256*  R   E   ·   ?   x   +   !   _   1   2", lines[1]);
        Assert.Equal(
            "248 ranked (numbers), 1 unknown (?), 1 resetting (R), 1 electing (E), 1 ranking (·), 1 missing (x), 1 extra (+), 1 different (!), 1 awaited (_), * shared rank",
            string.Join(' ', lines[14..]));
    }

    [Fact]
    public void ALogGetsEveryBoardWithItsNoteAsText()
    {
        string[] lines = Lines(LiveTable.InFull(View(256, rank => Ranked($"[{rank}]", rank) with { Note = LongNote })), width: 240);

        Assert.Equal(256, lines.Count(line => Regex.IsMatch(line, $@"^ *\[(\d+)\] .* rank=\1 +{LongNote}$")));
    }

    /// <summary>From rows, from columns, and from lines that hold only cells.</summary>
    private static IEnumerable<int> RanksOn(string[] lines) => lines
        .SelectMany(line => Regex.Matches(line, Regex.IsMatch(line, @"^[\d ]+$") ? @"\d+" : @"(?<=rank[= ])\d+"))
        .Select(rank => int.Parse(rank.Value, CultureInfo.InvariantCulture));

    private static BoardView Ranked(string name, int rank) => new(name) { Activity = Activity.Ranked, Rank = rank, State = $"rank={rank}", IsLit = true };

    private static SwarmView View(int boards, Func<int, BoardView> board) =>
        new(boards, 1234.5, IsStable: false, 1000, 0.1, [.. Enumerable.Range(1, boards).Select(board)]) { Encounters = 12_345_678 };

    /// <summary>On a wider console than the view was made for, so that a line that is too long shows.</summary>
    private static string[] Screen(SwarmView view)
    {
        string[] lines = Lines(LiveTable.Render(view, 80, 24), width: 200);
        Assert.All(lines, line => Assert.InRange(line.Length, 1, 80));
        return lines;
    }

    private static string[] Lines(IRenderable view, int width)
    {
        using StringWriter output = new() { NewLine = "\n" };
        IAnsiConsole console = new Terminal(TextReader.Null, output, output, false, false, CancellationToken.None).Results;
        console.Profile.Width = width;
        console.Write(view);
        return output.ToString().TrimEnd().ReplaceLineEndings("\n").Split('\n');
    }
}
