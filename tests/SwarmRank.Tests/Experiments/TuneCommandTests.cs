using System.Text.Json;
using SwarmRank.Experiments;
using SwarmRank.Experiments.Tuning;

namespace SwarmRank.Tests.Experiments;

public class TuneCommandTests
{
    [Fact]
    public void BeatsThePaperWithinItsStatesAndSimulateRepeatsTheFigure()
    {
        JsonElement result = Tool.Run("tune -n 8 --seed 1 --trials 1000 --json").AssertExit(0).Json;

        Assert.InRange(result.GetProperty("states").GetInt32(), 8, 300);
        Assert.InRange(result.GetProperty("speedup").GetDouble(), 5, 8);
        Assert.True(result.GetProperty("tradeOff").GetArrayLength() >= 3);
        string constants = string.Join(' ', "wait live delay reset".Split(' ').Select(name => $"--{name} {result.GetProperty(name)}"));
        JsonElement trials = Tool.Run($"simulate -n 8 {constants} --trials 1000 --seed {result.GetProperty("firstSeed")} --json").AssertExit(0).Json.GetProperty("trials");
        Assert.Equal(result.GetProperty("meanInteractions").GetDouble(), trials.EnumerateArray().Average(trial => trial.GetProperty("interactions").GetDouble()), 1e-6);
    }

    [Theory]
    [InlineData("--max-bits 7", 128)]
    [InlineData("--max-states 100", 100)]
    public void KeepsToTheBudgetAtAnyThreadCount(string budget, int states)
    {
        ToolResult one = Tool.Run($"tune -n 6 {budget} --seed 2 --trials 100 --json --threads 1").AssertExit(0);

        Assert.InRange(one.Json.GetProperty("states").GetInt32(), 6, states);
        Assert.Equal(one.Out, Tool.Run($"tune -n 6 {budget} --seed 2 --trials 100 --json --threads 3").Out);
    }

    [Fact]
    public void EndsWithOptionsToPaste()
    {
        string options = Tool.Run("tune -n 4 --seed 1 --trials 1").AssertExit(0).Out.TrimEnd().Split('\n')[^1];

        Assert.StartsWith("--wait ", options);
        Tool.Run($"simulate -n 4 --seed 1 {options}").AssertExit(0);
    }

    [Fact]
    public void NamesTheFewestStatesWhenNothingFits() => Assert.Contains("the fewest at n = 16 is 122", Tool.Run("tune -n 16 --max-bits 6").AssertExit(1).Error);

    [Theory]
    [InlineData("-n 8 --max-states 200 --max-bits 8", "--max-bits")]
    [InlineData("-n 5000", "--constants tuned")]
    [InlineData("-n 8 --protocol burman", "stable")]
    [InlineData("-n 8 --max-states 0", "--max-states")]
    public void RefusesBadUsage(string options, string part) => Tool.Run($"tune {options}").AssertRefused(part);

    [Fact]
    public void ARaceSpendsItsTrialsOnTheBestAndLeavesItsSeedsUsed()
    {
        Sampler sampler = new(100, new Runner(1));
        List<(int Entrant, ulong Seed)> batches = [];

        Standing<int> winner = Assert.Single(Race.Run(sampler, [5, 3, 8, 1, 7, 2, 6, 4], 960, 1, (entrant, seed) =>
        {
            batches.Add((entrant, seed));
            return entrant;
        }));

        Assert.Equal(1, winner.Entrant);
        Assert.Equal(960, batches.Count * Race.BatchSize);
        Assert.Equal(7 * batches.Count(batch => batch.Entrant == 8), batches.Count(batch => batch.Entrant == 1));
        Assert.Equal(batches.Max(batch => batch.Seed) + Race.BatchSize, sampler.TakeSeeds(1));
    }
}
