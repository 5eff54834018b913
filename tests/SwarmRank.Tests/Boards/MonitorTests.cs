using System.Text.Json;
using SwarmRank.Boards.Logs;
using SwarmRank.Demo;

namespace SwarmRank.Tests.Boards;

public sealed class MonitorTests : IDisposable
{
    private readonly ScratchFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Fact]
    public void SeveralBoardsAreFollowedUntilTheyAreRanked()
    {
        using FakePort one = Logging("one", 0x45153810, 2), other = Logging("other", -1, 1);

        ToolResult result = Tool.Run("monitor --reset --until-stable --limit 60 --port", one.Path, other.Path).AssertExit(0);

        Assert.Contains($"{one.Path}    board 45153810 of swarm 1, set up for 2\n", result.Out);
        Assert.Contains($"The swarm is ranked, and its leader is on {other.Path}.", result.Out);
        Assert.EndsWith($"{one.Path}    45153810  rank 2\n{other.Path}  FFFFFFFF  rank 1\n", result.Out);
        Assert.DoesNotContain("app_main", result.Out);
    }

    [Fact]
    public void AGoalThatIsNotMetIsExit1AndTheJsonHasWhatIsKnown()
    {
        using FakePort board = new FakePort(_folder, "board").Repeating(FakePort.RecordedBoot), quiet = new(_folder, "quiet");

        ToolResult result = Tool.Run("monitor --limit 3.5 --all --json --port", board.Path, quiet.Path).AssertExit(1);

        JsonElement[] boards = [.. result.Json.GetProperty("boards").EnumerateArray()];
        Assert.Equal(["45153810", null], boards.Select(seen => seen.GetProperty("id").GetString()));
        Assert.Contains("Calling app_main()", result.Error);
        Assert.Matches("Nothing yet from [^,]*quiet\\. .*--reset", result.Error);
    }

    [Fact]
    public void AnUnpluggedBoardIsFollowedAgainWhenItComesBack()
    {
        using FakePort board = Logging("board", 7, 1);
        using LogFollower follower = new([board.Path], BoardPort.UsualBaud, resets: false);
        void Await(Func<PortEvent, bool> wanted) => Assert.Contains(Enumerable.Range(0, 1000).Select(_ => follower.Next(TimeSpan.FromMilliseconds(100))), news => news is not null && wanted(news));

        Await(news => news.Line?.Rank == 1);
        board.Unplug();
        Await(news => !news.IsConnected);
        board.Plug();
        Await(news => news.Line?.Introduction?.Id == "00000007");
    }

    [Theory]
    [InlineData(true, "a 1 2 1", "b 1 2 2")]
    [InlineData(false, "a 1 2 1", "b 1 2 1")]
    [InlineData(false, "a 1 3 1", "b 1 3 2")]
    [InlineData(false, "a 1 2 1", "b 9 2 2")]
    [InlineData(false, "a 1 2 1", "b 1 2 0")]
    public void ASwarmIsRankedOnlyIfItIsWholeAndOne(bool isRanked, params string[] portSwarmSizeAndRank)
    {
        LoggedSwarm swarm = new(["a", "b"]);
        foreach (string[] board in portSwarmSizeAndRank.Select(text => text.Split(' ')))
        {
            swarm.Enter(new PortEvent(board[0], LogLine.Parse($"swarmrank: board 0000000A of swarm {board[1]}, set up for {board[2]}")));
            swarm.Enter(new PortEvent(board[0], LogLine.Parse(LogText.Prefix + LogText.DescribeRank(board[3][0] - '0'))));
        }

        Assert.Equal(isRanked, swarm.IsRanked);
        swarm.Enter(new PortEvent("b", null, IsConnected: false));
        Assert.False(swarm.IsRanked);
    }

    [Fact]
    public void BoardsThatCountThemselvesAreRankedOnlyAtTheSizeThatTheyLastNamed()
    {
        LoggedSwarm swarm = new(["a", "b"]);
        bool After(string port, params string[] lines)
        {
            Array.ForEach(lines, line => swarm.Enter(new PortEvent(port, LogLine.Parse(LogText.Prefix + line))));
            return swarm.IsRanked;
        }

        Assert.False(After("a", LogText.Introduce(10, 1, 64, isAuto: true), LogText.DescribeSize(1), LogText.DescribeRank(1)));
        Assert.False(After("b", LogText.Introduce(11, 1, 64, isAuto: true), LogText.DescribeSize(2), LogText.DescribeRank(2)));
        Assert.False(After("a", LogText.DescribeSize(2)));
        Assert.True(After("a", LogText.DescribeRank(1)));
    }

    [Fact]
    public void NoiseBeforeALineAndControlCodesInItAreDropped()
    {
        Assert.Equal(4, LogLine.Parse("\uFFFD\0x\u0080swarmrank: has rank 4\r").Rank);
        Assert.Equal("[2Jhello", LogLine.Parse("swarmrank: \u001B[2Jhello\a").Text);
        Assert.Null(LogLine.Parse("has rank 4").Rank);
    }

    [Fact]
    public void APortThatDoesNotOpenIsRefused()
    {
        Tool.Run("monitor --port", _folder.PathOf("ttyNone")).AssertRefused("ttyNone: There is no such port");
        Tool.Run("monitor --port /dev/ttyNone*").AssertRefused("found nothing");
    }

    private FakePort Logging(string name, int address, int rank) => new FakePort(_folder, name)
        .Repeating($"I (707) main_task: Calling app_main()\n{LogText.Prefix}{LogText.Introduce(address, 1, 2, isAuto: false)}\n{LogText.Prefix}{LogText.DescribeRank(rank)}\n");
}
