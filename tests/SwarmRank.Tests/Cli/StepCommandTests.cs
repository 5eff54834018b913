using System.Text;

namespace SwarmRank.Tests.Cli;

public class StepCommandTests
{
    [Fact]
    public void SkipsBlankLinesAndCommentsAndTakesAnyCase()
    {
        ToolResult result = Tool.Pipe("# equal ranks\r\n\r\n  RANK=2\trank=2 \r\n", "step -n 6").AssertExit(0);

        Assert.Equal("rank=2 rank=2 -> reset=12,coin=0 rank=2\n", result.Out);
    }

    [Theory]
    [InlineData("\r", "utf-8")]
    [InlineData("\r\n", "utf-16")]
    [InlineData("\r", "utf-16BE")]
    public void EveryLineEndCountsOnce(string end, string encoding)
    {
        ToolResult result = Tool.Pipe(Encoding.GetEncoding(encoding).GetBytes($"# pairs{end}rank=2 rank=2{end}oops{end}"), "step -n 6");

        Assert.Equal("rank=2 rank=2 -> reset=12,coin=0 rank=2\n", result.Out);
        result.AssertRefused("line 3");
    }

    [Fact]
    public void JsonThatIsPrintedInPiecesIsOneDocument()
    {
        ToolResult result = Tool.Pipe(string.Concat(Enumerable.Repeat("rank=2 rank=2\n", 12_000)), "step -n 6 --json").AssertExit(0);

        Assert.Equal(Enumerable.Repeat("reset=12,coin=0", 12_000), result.Json.GetProperty("steps").EnumerateArray().Select(step => step.GetProperty("nextU").GetString()));
    }

    [Theory]
    [InlineData("rank=7 rank=1", "rank must be from 1 to 6")]
    [InlineData("rank=1", "expected two states")]
    [InlineData("rank=1,coin=0 rank=2", "no field coin")]
    [InlineData("phase=1,coin=0 rank=2", "alive is missing")]
    [InlineData("elect=5,heads=3,coin=0 rank=2", "elect must be 12")]
    [InlineData("leader rank=2", "name=number")]
    public void NamesTheLineAndTheCause(string line, string cause) =>
        Tool.Pipe($"rank=1 rank=2\n{line}\n", "step -n 6").AssertRefused("line 2", cause);

    [Fact]
    public void RefusesAnEndlessLine() => Tool.Pipe(new string('x', 100_000), "step -n 6").AssertRefused("line 1", "limit");

    [Theory]
    [InlineData("step", "-n")]
    [InlineData("step -n", "-n")]
    [InlineData("step -n 1", "-n must be a whole number from 2 to 16777216")]
    [InlineData("step -n 16777217", "-n")]
    [InlineData("step -n 6 -n 7", "-n")]
    [InlineData("step -n 6 --live 1.5", "--live")]
    [InlineData("step -n 6 --wait 0,5", "--wait")]
    [InlineData("step -n 6 --protocol stabel", "Did you mean 'stable'?")]
    [InlineData("step -n 6 --wiat 2", "Did you mean '--wait'?")]
    [InlineData("stpe", "Did you mean 'step'?")]
    public void BadUsageNamesTheOption(string words, string expected) => Tool.Run(words).AssertRefused(expected);
}
