using System.Text.Json;
using SwarmRank.Cli.Sweeps;
using SwarmRank.Core.Protocols;
using SwarmRank.Engine;
using SwarmRank.Experiments.Results;
using SwarmRank.Experiments.Sweeps;

namespace SwarmRank.Tests.Experiments;

public sealed class SimulateTests
{
    [Theory]
    [InlineData("fast", EngineKind.Fast)]
    [InlineData("plain", EngineKind.Plain)]
    public void EachTrialIsTheEnginesRunOfItsSeed(string name, EngineKind engine)
    {
        JsonElement[] trials = Trials($"-n 70,9 --trials 2 --seed 40 --start random --wait 1.5 --engine {name}");

        Assert.Equal([(9, 40), (9, 41), (70, 40), (70, 41)], trials.Select(trial => (trial.GetProperty("n").GetInt32(), trial.GetProperty("seed").GetInt32())));
        Assert.All(trials, trial =>
        {
            TrialSpec spec = new(new ProtocolChoice { Wait = 1.5m }.Build(trial.GetProperty("n").GetInt32()), trial.GetProperty("seed").GetUInt64()) { Start = Starts.Random };
            TrialOutcome expected = Simulator.Run(spec, engine, TestContext.Current.CancellationToken);
            Assert.True(trial.GetProperty("stabilized").GetBoolean());
            Assert.Equal((expected.Interactions, expected.Resets), (trial.GetProperty("interactions").GetInt64(), trial.GetProperty("resets").GetInt64()));
            Assert.Equal(expected.Milestones, trial.GetProperty("milestones").Deserialize<long?[]>());
        });
    }

    [Fact]
    public void ThreadsChangeNothing()
    {
        const string Command = "simulate -n 5,12 --trials 9 --seed 3 --json --threads ";

        Assert.Equal(Tool.Run(Command + 1).AssertExit(0).Out, Tool.Run(Command + 5).Out);
    }

    [Fact]
    public void AListAppliesToTheProtocolsThatUseIt() => Assert.Equal(
        ["stable:paper wait=1", "stable:paper wait=3", "cai-izumi-wada:"],
        Trials("-n 4 --protocol stable,cai-izumi-wada --wait 1,3,3.0").Select(trial => $"{trial.GetProperty("protocol")}:{trial.GetProperty("constants")}"));

    [Theory]
    [InlineData("2n2", 512)]
    [InlineData("3e2", 300)]
    public void TrialsAtTheLimitAreCountedAndMarked(string limit, int interactions)
    {
        string command = $"simulate -n 16 --trials 4 --seed 1 --limit {limit}";
        JsonElement size = Tool.Run(command + " --json").AssertExit(1).Json.GetProperty("series")[0].GetProperty("sizes")[0];

        Assert.Equal((4, interactions), (size.GetProperty("limited").GetInt32(), size.GetProperty("mean").GetInt32()));
        Assert.Equal("mean", size.GetProperty("lowerBounds")[0].GetString());
        Assert.Contains("4 of 4 trials hit the limit", Tool.Run(command).AssertExit(1).Out);
    }

    [Theory]
    [InlineData("-n 8 --wait 1,x", "--wait must be a number")]
    [InlineData("-n 8 --start cold,leder", "'leader'")]
    [InlineData("-n 8 --live 4,1", "--live 1")]
    [InlineData("-n 8 --protocol cai-izumi-wada --wait 2", "does not apply")]
    [InlineData("-n 8 --limit 0", "--limit")]
    [InlineData("-n 8 --limit n2", "--limit")]
    [InlineData("-n 8 --shard 0/2 --seed 1", "I from 1 to N")]
    [InlineData("-n 8 --trials 4 --shard 1/2", "--seed")]
    [InlineData("-n 8 --shard 1/2 --seed 1", "more than the sweep's 1 trials")]
    [InlineData("-n 8,9 --trials 1000000", "limit of 1,000,000")]
    [InlineData("-n 8 --output results.xlsx", ".csv or .jsonl")]
    [InlineData("-n 8 --sbatch 1", "--output")]
    public void RefusesBeforeRunning(string options, string cause) => Tool.Run("simulate " + options).AssertRefused(cause);

    [Fact]
    public void TimeLeftScalesFromTheSizesThatHaveFinished()
    {
        Clock clock = new();
        Sweep sweep = new(new IdealGrid([new ProtocolChoice()], [Starts.Cold], [100, 200]).Plan(trials: 5), 1, Shard.Whole);
        SweepProgress progress = new(sweep, [.. sweep.JobsOfShard], done: 0, threads: 2, clock);
        SweepProgress.RunningTrial first = progress.Begin(cell: 0);
        Assert.Null(progress.Report().Left);

        clock.Seconds = 3;
        progress.End(first);

        // Four more trials of 3 s and five of 12 s, on two threads.
        Assert.Equal("1 of 10 trials, 3 s so far, about 36 s left", SweepSession.Describe(progress.Report()));
    }

    private static JsonElement[] Trials(string options) => [.. Tool.Run("simulate --json " + options).AssertExit(0).Json.GetProperty("trials").EnumerateArray()];

    private sealed class Clock : TimeProvider
    {
        public long Seconds { get; set; }

        public override long TimestampFrequency => 1;

        public override long GetTimestamp() => Seconds;
    }
}
