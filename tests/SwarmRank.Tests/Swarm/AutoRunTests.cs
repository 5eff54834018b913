using System.Text.Json;

namespace SwarmRank.Tests.Swarm;

/// <summary><c>--auto</c> on the command line.</summary>
public sealed class AutoRunTests : IDisposable
{
    private readonly ScratchFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Theory]
    [InlineData("", "thrifty", 6.5)]
    [InlineData("--constants paper --pairing uniform", "uniform", 4)]
    [InlineData("--live 8", "thrifty", 8)]
    public void ItImpliesTunedConstantsAndThriftyPairingUnlessTheyAreGiven(string options, string pairing, double live)
    {
        JsonElement run = Tool.Run($"run --auto --seed 1 --json {options}").AssertExit(0).Json;

        Assert.Equal((pairing, live), (run.GetProperty("pairing").GetString(), run.GetProperty("constants").GetProperty("live").GetDouble()));
    }

    [Theory]
    [InlineData("-n 1", 1)]
    [InlineData("-n 5 --start random", 5)]
    [InlineData("-n 5 --start same-rank --protocol cai-izumi-wada", 5)]
    [InlineData("-n 70 --protocol burman", 70)]
    public void TheBoardsThatStartAreCountedAndRanked(string options, int n)
    {
        JsonElement trial = Tool.Run($"run --auto --seed 1 --json {options}").AssertExit(0).Json.GetProperty("trials")[0];

        Assert.Equal(Enumerable.Range(1, n), trial.GetProperty("ranks").Deserialize<int[]>()!.Order());
        Assert.Equal(Enumerable.Repeat(n, n), trial.GetProperty("sizes").Deserialize<int[]>()!);
    }

    [Fact]
    public void EachPartOfASplitSwarmRanksItself()
    {
        string scenario = _folder.Write("split.toml", """fault = [{ after-stable = 1, kind = "partition", groups = [[1, 2], [3]] }]""");

        JsonElement trial = Tool.Run("run --auto -n 6 --seed 1 --json --scenario", scenario).AssertExit(0).Json.GetProperty("trials")[0];

        Assert.Equal([2, 2, 1, 3, 3, 3], trial.GetProperty("sizes").Deserialize<int[]>()!);
        Assert.Equal([1, 1, 1, 2, 2, 3], trial.GetProperty("ranks").Deserialize<int[]>()!.Order());
    }

    [Fact]
    public void TheShippedScenarioRecoversFromEachChangeWithoutATornEncounter()
    {
        JsonElement run = Tool.Run("run --scenario come-and-go --trials 30 --seed 1 --json").AssertExit(0).Json;

        Assert.Equal(0, run.GetProperty("summary").GetProperty("torn").GetInt32());
        Assert.All(run.GetProperty("trials").EnumerateArray(), trial => Assert.Equal([0, 7, 7, 7, 7, 7, 7, 7], trial.GetProperty("sizes").Deserialize<int[]>()!));
    }

    [Fact]
    public void ASwarmBeyondItsTablesSaysSo() =>
        Assert.Contains("board 1 counts 6 boards; too many boards for --max-boards 5", Tool.Run("run --auto -n 6 --max-boards 5 --limit 30 --seed 1").AssertExit(1).Out);

    [Theory]
    [InlineData("run -n 1", "needs --auto")]
    [InlineData("run --max-boards 8", "Add --auto")]
    [InlineData("run --auto -n 9 --max-boards 8 --start random", "--max-boards 8 is below")]
    [InlineData("run --auto --live 6.1234567", "six decimals")]
    [InlineData("run --auto --protocol space-efficient", "does not run on boards")]
    [InlineData("image --board m5-atom -n 8 --auto --output x.bin", "Drop one of them")]
    [InlineData("flash --board m5-atom -n 8 --max-boards 9 --port COM9 --dry-run", "Drop one of them")]
    public void BadOptionsAreRefused(string command, string cause) => Tool.Run(command).AssertRefused(cause);

    [Theory]
    [InlineData("""{ at = 1, kind = "reboot", board = 4 }""", "board 4 is not on at this point")]
    [InlineData("""{ at = 1, kind = "partition", groups = [[1, 4]] }""", "board 4 is never on")]
    [InlineData("""{ at = 1, kind = "add", board = 2 }""", "has not been removed")]
    public void AFaultOnABoardThatIsNotThereIsRefused(string fault, string cause) =>
        Tool.Run("run --scenario", _folder.Write("bad.toml", $"auto = true\nn = 3\nfault = [{fault}]")).AssertRefused(cause);

    [Theory]
    [InlineData("--max-boards 500", "--max-boards")]
    [InlineData("--live 2", "trap at n = 2")]
    public void FlashWithoutASizeRefusesWhatWouldFailAtSomeSize(string options, string cause)
    {
        ToolResult result = Tool.Run($"flash --board m5-atom --wifi Lab --port COM9 --dry-run {options}").AssertExit(1);

        Assert.Contains(cause, result.Out + result.Error);
    }
}
