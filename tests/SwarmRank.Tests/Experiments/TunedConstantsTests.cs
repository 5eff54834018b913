using SwarmRank.Core.Protocols;
using SwarmRank.Engine;
using SwarmRank.Experiments;
using SwarmRank.Experiments.Statistics;
using SwarmRank.Experiments.Tuning;
using SwarmRank.Verification;

namespace SwarmRank.Tests.Experiments;

public class TunedConstantsTests
{
    private static readonly ProtocolChoice Tuned = new() { Preset = ConstantPresets.Tuned };

    /// <summary>Both sets of counters depend on K alone, so the two ends of each K stand for every n.</summary>
    [Fact]
    public void NeverTakeMoreStatesThanThePapers()
    {
        foreach (int n in Enumerable.Range(1, 24).SelectMany(k => new[] { (1 << (k - 1)) + 1, 1 << k }))
        {
            ProtocolModel tuned = Tuned.Build(n);
            Assert.InRange(tuned.Rules.StateCount, n, new StableModel(n, Constants.Paper).Rules.StateCount);
            Assert.Equal(TunedConstants.For(n), Counters.Of(tuned.Constants!, n));
        }
    }

    [Fact]
    public void EveryCounterHasAMultiplier()
    {
        foreach (int k in Enumerable.Range(1, 24))
        {
            foreach (int counter in Enumerable.Range(1, 5 * k))
            {
                Counters counters = new(counter, 2 * k + counter, counter + 1, 7 * counter);
                Assert.Equal(counters, Counters.Of(counters.ToConstants(1 << k), 1 << k));
            }
        }
    }

    [Theory]
    [InlineData(8, 5, 4000)]
    [InlineData(16, 2.8, 4000)]
    [InlineData(64, 1.9, 2000)]
    public void BeatThePapersInTheMeanAndInTheTail(int n, double speedup, int trials)
    {
        Sampler sampler = new(1, Runner.OnEveryCore(TestContext.Current.CancellationToken));

        Sample paper = sampler.Measure(new TrialSpec(new StableModel(n, Constants.Paper), 0), trials).Interactions!;
        Sample tuned = sampler.Measure(new TrialSpec(Tuned.Build(n), 0), trials).Interactions!;

        Assert.InRange(paper.Mean / tuned.Mean, speedup, double.MaxValue);
        Assert.InRange(tuned.Quantile(0.99), 0, paper.Quantile(0.99));
    }

    [Theory]
    [InlineData(2)]
    [InlineData(3)]
    [InlineData(4)]
    public void AreSelfStabilizingWhereThatCanBeChecked(int n) =>
        Assert.True(new Verifier(Tuned.Build(n).Rules, Runner.OnEveryCore(TestContext.Current.CancellationToken), (_, _) => { }).Run(withTimes: false).SelfStabilizing);

    [Fact]
    public void RankSixteenBoardsOnALossyRadio() => Tool.Run("run -n 16 --constants tuned --loss 0.2 --trials 4 --seed 1").AssertExit(0);
}
