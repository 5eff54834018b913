using System.Text.Json;
using SwarmRank.Core.Protocols;
using SwarmRank.Engine;
using SwarmRank.Swarm.Medium;
using SwarmRank.Swarm.Trials;
using SwarmRank.Swarm.Virtual;

namespace SwarmRank.Tests.Swarm;

public class VirtualSwarmTests
{
    private const string Quick = "--wait 1 --live 8 --delay 2 --reset 2";

    [Fact]
    public void ABadRadioTearsNothingAndCostsFewExtraEncounters()
    {
        JsonElement summary = Tool.Run($"run -n 16 {Quick} --loss 0.3 --duplicate 0.05 --corrupt 0.01 --trials 200 --seed 1 --json").AssertExit(0).Json.GetProperty("summary");
        StableModel model = new(16, new Constants(1, 8, 2, 2));
        double ideal = Enumerable.Range(0, 2000).Average(seed => Simulator.Run(new TrialSpec(model, (ulong)seed), cancellation: TestContext.Current.CancellationToken).Interactions);

        Assert.Equal((200, 0), (summary.GetProperty("stabilized").GetInt32(), summary.GetProperty("torn").GetInt32()));
        Assert.InRange(summary.GetProperty("meanInteractions").GetDouble() / ideal, 0.8, 1.25);
    }

    [Fact]
    public void SixteenBoardsSettleWithinASimulatedMinute()
    {
        JsonElement summary = Tool.Run($"run -n 16 {Quick} --loss 0.1 --trials 51 --seed 1 --json").AssertExit(0).Json.GetProperty("summary");

        Assert.InRange(summary.GetProperty("medianSeconds").GetDouble(), 1, 60);
    }

    [Theory]
    [InlineData("-n 2")]
    [InlineData("-n 3 --start random")]
    [InlineData("-n 5 --start same-rank")]
    [InlineData("-n 7 --start missing-rank")]
    [InlineData("-n 9 --start leader")]
    [InlineData("-n 6 --latency 250 --jitter 250 --duplicate 0.5 --loss 0.2")]
    [InlineData("-n 6 --latency 0 --tick 0.5")]
    [InlineData("-n 6 --protocol burman --start random")]
    [InlineData("-n 6 --protocol cai-izumi-wada")]
    public void EndsWithTheRanksOneToN(string options)
    {
        foreach (JsonElement trial in Tool.Run($"run {options} --trials 4 --seed 1 --json").AssertExit(0).Json.GetProperty("trials").EnumerateArray())
        {
            Assert.Equal(Enumerable.Range(1, trial.GetProperty("n").GetInt32()), trial.GetProperty("ranks").Deserialize<int[]>()!.Order());
            Assert.Equal(0, trial.GetProperty("torn").GetInt32());
        }
    }

    [Fact]
    public void TheSeedAloneDecidesATrial()
    {
        string Trials(string options) => Tool.Run($"run -n 6 --loss 0.2 --json {options}").AssertExit(0).Json.GetProperty("trials").EnumerateArray().Last().GetRawText();

        Assert.Equal(Trials("--seed 10 --trials 6 --threads 1"), Trials("--seed 10 --trials 6 --threads 4"));
        Assert.Equal(Trials("--seed 10 --trials 6"), Trials("--seed 15"));
        Assert.NotEqual(Trials("--seed 15"), Trials("--seed 16"));
    }

    [Theory]
    [InlineData(3, 0.0)]
    [InlineData(8, 0.3)]
    public void PartnersAndRolesAreCloseToUniform(int n, double loss)
    {
        PairCounter counter = new();
        RunPlan plan = new(new ProtocolChoice().Build(n))
        {
            Medium = new MediumOptions { Loss = loss },
            Faults = [new Fault(FaultKind.Heal, FaultAnchor.Start, Seconds: 600 * n)],
        };
        using SwarmTrial trial = new(plan, 1, new VirtualBackend(), counter, TestContext.Current.CancellationToken);
        trial.Finish();

        Assert.Equal(n * (n - 1), counter.Counts.Count);
        Assert.All(counter.Counts.Values, count => Assert.InRange(count / counter.Counts.Values.Average(), 0.9, 1.1));
    }

    [Fact]
    public void AHopelessRadioTearsEncountersAndStopsAtTheLimit()
    {
        ToolResult result = Tool.Run("run -n 8 --loss 0.95 --limit 3000 --seed 1 --json").AssertExit(1);
        JsonElement trial = result.Json.GetProperty("trials")[0];

        Assert.Equal(("limit", 3000), (trial.GetProperty("reason").GetString(), trial.GetProperty("seconds").GetDouble()));
        Assert.True(trial.GetProperty("torn").GetInt32() > 0);
    }

    [Fact]
    public void TheMediumAppliesItsFaultsAtTheirRates()
    {
        JsonElement trial = Tool.Run("run -n 16 --loss 0.3 --duplicate 0.2 --corrupt 0.1 --seed 1 --json").AssertExit(0).Json.GetProperty("trials")[0];
        double Frames(string name) => trial.GetProperty("frames").GetProperty(name).GetDouble();
        double arrived = Frames("sent") - Frames("lost");

        Assert.Equal(0.3, Frames("lost") / Frames("sent"), 0.01);
        Assert.Equal(0.2, Frames("duplicated") / arrived, 0.01);
        Assert.Equal(0.1, Frames("corrupted") / (arrived + Frames("duplicated")), 0.01);
        Assert.Equal(1, trial.GetProperty("dropped").GetProperty("damaged").GetDouble() / Frames("corrupted"), 0.01);
    }

    private sealed class PairCounter : ITrace
    {
        public Dictionary<(int, int), int> Counts { get; } = [];

        public void Met(long now, in Encounter encounter) =>
            Counts[(encounter.Initiator, encounter.Responder)] = Counts.GetValueOrDefault((encounter.Initiator, encounter.Responder)) + 1;

        public void Torn(long now, in Encounter encounter) => Assert.Fail("An encounter tore.");

        public void StateSet(long now, int board, int size, int state)
        {
        }

        public void Said(long now, int board, string message)
        {
        }

        public void Injected(long now, Fault fault)
        {
        }
    }
}
