using System.Diagnostics;
using SwarmRank.Core;
using SwarmRank.Core.Protocols;
using SwarmRank.Engine;
using SwarmRank.Protocol;

namespace SwarmRank.Tests.Engine;

/// <summary>What a caller may rely on besides the distribution.</summary>
public class ContractTests
{
    [Theory]
    [InlineData(2)]
    [InlineData(11)]
    [InlineData(150)]
    public void ALimitOrTheLastMilestoneCutsTheSameRunShort(int n)
    {
        StableModel model = Trials.Model(n);
        for (ulong seed = 0; seed < 30; seed++)
        {
            TrialSpec spec = new(model, seed) { Start = Starts.All[(int)seed % Starts.All.Count] };
            TrialOutcome whole = Trials.Run(spec);
            Assert.True(whole.Stabilized);
            Assert.Equivalent(whole, Trials.Run(spec with { Limit = whole.Interactions }), strict: true);

            TrialOutcome early = Trials.Run(spec with { StopAtLastMilestone = true });
            Assert.Equal(whole.Milestones, early.Milestones);
            Assert.Equal(whole.Milestones[^1], early.Interactions);
            Assert.Equal(early.Interactions == whole.Interactions ? StopReason.Stabilized : StopReason.LastMilestone, early.Reason);

            foreach (long limit in ((long[])[0, whole.Interactions / 3, whole.Interactions - 1]).Where(_ => whole.Interactions > 0))
            {
                TrialOutcome cut = Trials.Run(spec with { Limit = limit });
                Assert.Equal((StopReason.Limit, limit), (cut.Reason, cut.Interactions));
                Assert.Equal(whole.Milestones.Select(reached => reached <= limit ? reached : null), cut.Milestones);
                Assert.InRange(cut.Resets, 0, whole.Resets);
            }
        }
    }

    [Fact]
    public void ARankingIsStableAtOnce()
    {
        TrialSpec spec = new(Trials.Model(4), 1) { States = [2, 0, 3, 1], Limit = 0 };

        Assert.Equivalent(new TrialOutcome(StopReason.Stabilized, 0, 0, [0, 0, 0, 0]), Trials.Run(spec), strict: true);
    }

    [Fact]
    public void AnyConstantsAndStatesRunToAnEnd()
    {
        SeededRandom random = new(1);
        for (ulong seed = 0; seed < 150; seed++)
        {
            int n = 2 + random.Below(40);
            StableModel model = new(n, new Constants(Multiplier(), 2 + Multiplier(), Multiplier(), Multiplier()));
            int[] palette = [.. Enumerable.Range(0, 1 + random.Below(n)).Select(i => random.Below(i % 2 == 0 ? model.Rules.StateCount : n))];
            int[] states = [.. Enumerable.Range(0, n).Select(_ => palette[random.Below(palette.Length)])];
            int[] before = [.. states];

            TrialOutcome outcome = Trials.Run(new TrialSpec(model, seed) { States = states, Limit = 50_000 });

            Assert.Equal(outcome.Stabilized ? outcome.Interactions : 50_000, outcome.Interactions);
            Assert.Equal(outcome.Milestones.OrderBy(reached => reached ?? long.MaxValue), outcome.Milestones);
            Assert.Equal(before, states);
        }

        decimal Multiplier() => (1 + random.Below(30)) * (random.Below(12) == 0 ? 33 : 0.1m);
    }

    /// <summary>The one unranked agent meets rank n or n - 1 about once in n²/2 interactions, and times out after L of them.</summary>
    [Fact]
    public void TheLargestSwarmCountsPast32Bits()
    {
        const long N = PopulationProtocol.MaxAgents;
        TrialSpec spec = new(Trials.Model((int)N), 1) { Start = Starts.MissingRank, Limit = 20 * N * N };

        Assert.Equivalent(new TrialOutcome(StopReason.Limit, spec.Limit, 0, [0, 0, 0, 0]), Trials.Run(spec), strict: true);
    }

    [Fact]
    public void ProgressRisesAndLeavesTheResultAlone()
    {
        List<long> reports = [];
        TrialSpec spec = new(Trials.Model(4096), 1);

        TrialOutcome outcome = Trials.Run(spec with { Progress = reports.Add });

        Assert.Equivalent(Trials.Run(spec), outcome, strict: true);
        Assert.InRange(reports.Count, 4, 100);
        Assert.Equal(reports.Order(), reports);
        Assert.InRange(reports[^1], 1, outcome.Interactions);
    }

    [Theory]
    [InlineData(Starts.Cold)]
    [InlineData(Starts.Leader)]
    public void CancellationStopsALongRun(string start)
    {
        using CancellationTokenSource source = new();
        TrialSpec spec = new(Trials.Model(100_000), 1) { Start = start, Progress = _ => source.Cancel() };

        Assert.Throws<OperationCanceledException>(() => Simulator.Run(spec, EngineKind.Fast, source.Token));
    }

    /// <summary>The runtime is told to do without AVX-512, and then without any vector instruction.</summary>
    [Theory]
    [InlineData("DOTNET_EnableAVX512")]
    [InlineData("DOTNET_EnableHWIntrinsic")]
    public void EveryInstructionSetGivesTheSameRun(string feature)
    {
        string[] arguments = [Tool.Assembly, .. "simulate -n 700 --trials 3 --seed 5 --json".Split(' ')];
        ProcessStartInfo start = new("dotnet", arguments) { RedirectStandardOutput = true, RedirectStandardError = true, Environment = { [feature] = "0" } };
        using Process process = Process.Start(start)!;
        ToolResult result = new(0, process.StandardOutput.ReadToEnd(), "");

        Assert.Equal(
            Trials.Run(new TrialSpec(Trials.Model(700), 5), 3).Select(outcome => outcome.Interactions),
            result.Json.GetProperty("trials").EnumerateArray().Select(trial => trial.GetProperty("interactions").GetInt64()));
    }
}
