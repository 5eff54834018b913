using System.Text.Json;
using SwarmRank.Verification;

namespace SwarmRank.Tests.Verification;

public class VerifyCommandTests
{
    [Fact]
    public void SolvesTwoAgentsExactly()
    {
        JsonElement result = Tool.Run("verify -n 2 --no-save --json").AssertExit(0).Json;

        Assert.Equal(1275, result.GetProperty("configurations").GetInt64());
        Assert.Equal(0, result.GetProperty("trapped").GetInt64());
        Assert.Equal(40.8801, result.GetProperty("meanInteractions").GetDouble());
    }

    [Fact]
    public void ChecksEveryConfigurationOfFourAgents()
    {
        string text = Tool.Run("verify -n 4").AssertExit(0).Out;

        Assert.Contains("21,947,850 configurations", text);
        Assert.Contains("every configuration can reach a ranking", text);
        Assert.Contains("--solve", text);
    }

    [Fact]
    public void ShowsTheDeadlockOfThePrintedTimeout()
    {
        string text = Tool.Run("verify -n 3 --printed-timeout").AssertExit(1).Out;

        Assert.Contains("560 configurations can never reach a ranking", text);
        Assert.Contains("which the cold start reaches in 3 interactions", text);
        Assert.Contains("Not self-stabilizing", text);
    }

    [Fact]
    public void SolvesASwarmThatResetsThousandsOfTimes() =>
        Assert.InRange(Tool.Run("verify -n 3 --live 2 --no-save --json").AssertExit(0).Json.GetProperty("meanInteractions").GetDouble(), 1e5, 1e9);

    [Fact]
    public void SaysHowOftenAProtocolThatIsNotSelfStabilizingSucceeds()
    {
        const string Protocol = "-n 2 --protocol space-efficient";

        JsonElement result = Tool.Run($"verify {Protocol} --json").AssertExit(1).Json;

        Assert.True(result.GetProperty("trapped").GetInt64() > 0);
        Assert.Equal(1, result.GetProperty("successProbability").GetDouble());
        Assert.Contains("not meant to be", Tool.Run($"verify {Protocol}").Out);
        Tool.Run($"verify {Protocol} --search").AssertRefused("simulate");
    }

    [Theory]
    [InlineData("-n 2")]
    [InlineData("-n 3 --protocol burman")]
    [InlineData("-n 3 --constants tuned")]
    [InlineData("-n 5 --protocol cai-izumi-wada")]
    [InlineData("-n 6 --search --seed 1 --trials 40 --wait 1.5")]
    public void RunOpensTheSavedStart(string options)
    {
        using ScratchFolder folder = new();
        string path = folder.PathOf("worst.toml");

        JsonElement worst = Tool.Run($"verify {options} --json --save", path).AssertExit(0).Json.GetProperty("worstStart");

        string saved = File.ReadAllText(path);
        Assert.All(worst.GetProperty("states").EnumerateArray(), state => Assert.Contains($"\"{state.GetString()}\"", saved));
        JsonElement trial = Tool.Run("run --seed 1 --json --scenario", path).AssertExit(0).Json.GetProperty("trials")[0];
        Assert.Equal(worst.GetProperty("states").GetArrayLength(), trial.GetProperty("n").GetInt32());
    }

    [Fact]
    public void ReplacesAFileOnlyWhenForced()
    {
        using ScratchFolder folder = new();
        string path = folder.Write("mine.toml", "mine");

        Tool.Run("verify -n 2 --save", path).AssertRefused("exists", "--force");
        Assert.Equal(folder.PathOf("mine-2.toml"), StartScenario.SaveBeside(path, "other"));
        Assert.Equal(folder.PathOf("mine-2.toml"), StartScenario.SaveBeside(path, "other"));
        Assert.Equal("mine", File.ReadAllText(path));

        Tool.Run("verify -n 2 --force --save", path).AssertExit(0);
        Assert.Contains("states = [", File.ReadAllText(path));
    }

    [Fact]
    public void ASearchSaysThatItIsOneAndFindsAStartSlowerThanCold()
    {
        const string Search = "verify -n 12 --constants tuned --search --seed 1 --trials 200 --no-save";

        ToolResult one = Tool.Run($"{Search} --json --threads 1").AssertExit(0);

        Assert.Equal(one.Out, Tool.Run($"{Search} --json --threads 3").Out);
        Assert.Equal("search", one.Json.GetProperty("method").GetString());
        Assert.Equal(JsonValueKind.Null, one.Json.GetProperty("trapped").ValueKind);
        Assert.True(one.Json.GetProperty("worstStart").GetProperty("meanInteractions").GetDouble() > 1.2 * one.Json.GetProperty("meanInteractions").GetDouble());
        Assert.Contains("a search, not a proof", Tool.Run(Search).Out);
    }

    [Fact]
    public void ASearchReportsATrialThatNeverFinishes() =>
        Assert.Contains("no ranking after", Tool.Run("verify -n 6 --search --printed-timeout --seed 1").AssertExit(1).Out);

    [Theory]
    [InlineData("-n 5", "about 1.9e10 configurations", "--search")]
    [InlineData("-n 64", "configurations", "--search")]
    [InlineData("-n 16777216", "configurations", "smaller -n")]
    [InlineData("-n 4 --solve --max-memory 100", "273 MiB", "--max-memory")]
    [InlineData("-n 5000 --search", "--search", "at most 4096")]
    [InlineData("-n 8 --search --solve", "--search", "--solve")]
    [InlineData("-n 3 --protocol cai-izumi-wada --printed-timeout", "--printed-timeout", "stable")]
    [InlineData("-n 2 --printed-timeout --save x.toml", "--save", "firmware")]
    [InlineData("-n 300 --search --save x.toml", "--save", "256 boards")]
    [InlineData("-n 2 --save no/such/x.toml", "--save", "does not exist")]
    public void RefusesWithTheCauseAndTheRemedy(string options, string cause, string remedy) => Tool.Run($"verify {options}").AssertRefused(cause, remedy);
}
