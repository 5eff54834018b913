using SwarmRank.Demo;

namespace SwarmRank.Tests.Node;

public class PanelTests
{
    private readonly DeskBoard _board = new();

    [Theory]
    [InlineData("reset=3,coin=0", LightPattern.Red, 50)]
    [InlineData("delay=3,coin=1", LightPattern.Red, 50)]
    [InlineData("elect=4,heads=0,coin=0", LightPattern.Yellow, 150)]
    [InlineData("phase=1,alive=3,coin=0", LightPattern.Blue, 500)]
    public void EachActivityHasItsColourAndRhythm(string state, int color, int litMilliseconds)
    {
        _board.Set(state);
        int[] colors = _board.Pass(4000);

        Assert.Equal([LightPattern.Off, color], colors.Distinct().Order());
        Assert.All(Blinks(colors)[1..^1], blink => Assert.Equal(litMilliseconds, blink));
    }

    [Fact]
    public void TheLeaderIsLitSteadilyOnceItsRankHasHeld()
    {
        _board.Set("rank=1");

        Assert.DoesNotContain(LightPattern.White, _board.Pass(1900));
        Assert.All(_board.Pass(5000)[20..], color => Assert.Equal(LightPattern.White, color));
    }

    [Theory]
    [InlineData(2, new[] { 150, 150 })]
    [InlineData(10, new[] { 900 })]
    [InlineData(23, new[] { 900, 900, 150, 150, 150 })]
    public void ARankIsBlinkedInTensAndUnits(int rank, int[] round)
    {
        _board.Set($"rank={rank}");
        int[] green = [.. _board.Pass(15_000).Select(color => color == LightPattern.Green ? color : LightPattern.Off)];

        Assert.Equal([.. round, .. round], Blinks(green)[..(2 * round.Length)]);
    }

    [Theory]
    [InlineData(22, "hears 23 boards, set up for 24")]
    [InlineData(25, "hears 26 boards, set up for 24")]
    [InlineData(0, "hears 1 board, set up for 24")]
    public void TheWrongNumberOfBoardsIsShownAndSaidOnce(int neighbours, string complaint)
    {
        _board.Neighbours = neighbours;
        _board.Pass(2500);
        Assert.Empty(_board.Log);

        Assert.Contains(LightPattern.Magenta, _board.Pass(5000));
        Assert.Equal([complaint], _board.Log);
    }

    [Fact]
    public void TheComplaintEndsWhenTheLastBoardArrives()
    {
        _board.Neighbours = 22;
        _board.Pass(4000);
        _board.Neighbours = 23;

        Assert.DoesNotContain(LightPattern.Magenta, _board.Pass(2000)[10..]);
        Assert.Equal("hears 24 boards, set up for 24", _board.Log[^1]);
    }

    [Fact]
    public void EachChangeOfRankIsToldOnceAndNoOtherChange()
    {
        foreach (string state in (string[])["rank=3", "rank=3", "rank=4", "reset=3,coin=0", "delay=3,coin=1"])
        {
            _board.Set(state);
            _board.Pass(500);
        }

        Assert.Equal([3, 4, 0], _board.Ranks);
    }

    [Fact]
    public void ABouncingOrHeldPressScramblesOnce()
    {
        _board.Pass(500);
        foreach ((bool isDown, int milliseconds) in new[] { (true, 50), (false, 50), (true, 50), (false, 50), (true, 3000), (false, 500) })
        {
            _board.IsDown = isDown;
            _board.Pass(milliseconds);
        }

        Assert.Equal(2, _board.StatesSet.Count);
        Assert.NotEqual(_board.Model.Rules.PowerOnState, _board.Node.Link.State);
    }

    [Theory]
    [InlineData(50, 0)]
    [InlineData(100, 5)]
    public void OneLowSampleIsAGlitchAndTwoAreAPress(int milliseconds, int presses)
    {
        for (int round = 0; round < 5; round++)
        {
            _board.Pass(500);
            _board.IsDown = true;
            _board.Pass(milliseconds);
            _board.IsDown = false;
        }

        Assert.Equal(1 + presses, _board.StatesSet.Count);
    }

    [Fact]
    public void AButtonHeldThroughStartUpIsNoPress()
    {
        _board.IsDown = true;
        _board.Pass(1000);

        Assert.Equal([_board.Model.Rules.PowerOnState], _board.StatesSet);
    }

    /// <summary>The lengths of the lit stretches, in milliseconds.</summary>
    private static int[] Blinks(int[] colors) =>
        [.. string.Concat(colors.Select(color => color == LightPattern.Off ? ' ' : '#')).Split(' ', StringSplitOptions.RemoveEmptyEntries).Select(lit => 10 * lit.Length)];
}
