using MathNet.Numerics.LinearAlgebra;
using SwarmRank.Core;
using SwarmRank.Core.Protocols;
using SwarmRank.Engine;
using SwarmRank.Experiments;
using SwarmRank.Experiments.Statistics;
using SwarmRank.Protocol;
using SwarmRank.Verification;

namespace SwarmRank.Tests.Verification;

public class VerifierTests
{
    private delegate (int U, int V) Rule(int u, int v);

    [Fact]
    public void FindsAStateOutsideTheSet()
    {
        Verdict verdict = Verify(new Toy(2, 3, (u, v) => (u, v) == (2, 1) ? (3, 1) : (u, v)));

        Assert.Equal(new Interaction(2, 1, 3, 1), verdict.Escape);
        Assert.False(verdict.SelfStabilizing);
    }

    [Fact]
    public void FindsARankingThatIsNotSilentEvenIfItOnlySwaps()
    {
        Verdict verdict = Verify(new Toy(2, 2, (u, v) => u == v ? (0, 1) : (v, u)));

        Assert.Equal(new Interaction(0, 1, 1, 0), verdict.Noise);
        Assert.Equal(0, verdict.Trapped);
        Assert.False(verdict.SelfStabilizing);
    }

    [Fact]
    public void FindsALivelockThatTheColdStartNeverMeets()
    {
        Verdict verdict = Verify(new Toy(2, 4, (u, v) => u >= 2 && v >= 2 ? (5 - u, v) : u == v || u + v > 1 ? (0, 1) : (u, v)));

        Assert.Equal(3, verdict.Trapped);
        Assert.Equal([2, 2], verdict.Trap!.States);
        Assert.Null(verdict.Trap.Path);
        Assert.Equal(1, verdict.ColdMean);
        Assert.Null(verdict.Worst);
    }

    /// <summary>The oracle keeps the agents apart, and solves its dense system directly.</summary>
    [Theory]
    [InlineData(2, 9)]
    [InlineData(3, 6)]
    [InlineData(4, 4)]
    public void AgreesWithADirectSolveOnRandomProtocols(int n, int stateCount)
    {
        SeededRandom random = new((ulong)n);
        int[] powers = [.. Enumerable.Range(0, n + 1).Select(agent => (int)Math.Pow(stateCount, agent))];
        int[][] tuples = [.. Enumerable.Range(0, powers[n]).Select(code => powers[..n].Select(power => code / power % stateCount).ToArray())];
        for (int solved = 0; solved < 3;)
        {
            (int, int)[] table = [.. Enumerable.Range(0, stateCount * stateCount).Select(_ => (random.Below(stateCount), random.Below(stateCount)))];
            Toy rules = new(n, stateCount, (u, v) => u != v && u < n && v < n ? (u, v) : table[u * stateCount + v]);
            if (Verify(rules) is { SelfStabilizing: true } verdict)
            {
                Vector<double> times = SolveDirectly(rules, tuples);
                Assert.Equal(1, verdict.ColdMean!.Value / times[0], 1e-6);
                Assert.Equal(1, verdict.Worst!.MeanInteractions / times.Maximum(), 1e-6);
                solved++;
            }
        }
    }

    [Fact]
    public void ThePrintedTimeoutDeadlocksAsOftenAsSimulationSays()
    {
        const int Trials = 4000;
        PrintedTimeoutModel model = new(new StableModel(3, Constants.Paper));

        Verdict verdict = Verify(model.Rules);

        // Exactly the multisets of three agents that have all lost the lottery, with 7 timers and 2 coins each.
        Assert.Equal(14 * 15 * 16 / 6, verdict.Trapped);
        Assert.All(verdict.Trap!.States, state => Assert.Contains("heads=0", model.Format(state)));
        List<int> swarm = [.. Enumerable.Repeat(model.Rules.PowerOnState, 3)];
        foreach (Interaction step in verdict.Trap.Path!)
        {
            Assert.True(swarm.Remove(step.U) && swarm.Remove(step.V));
            swarm.AddRange(step.NextU, step.NextV);
        }

        Assert.Equal(verdict.Trap.States, swarm.Order());
        int finished = Enumerable.Range(0, Trials).Count(seed => Simulator.Run(new TrialSpec(model, (ulong)seed) { Limit = 1500 }, EngineKind.Plain).Stabilized);
        Assert.Equal((double)finished / Trials, verdict.ColdSuccess!.Value, 0.02);
    }

    [Fact]
    public void ThePrintedTimeoutChangesNothingButALosersLastTick()
    {
        StableModel real = new(4, Constants.Paper);
        Interaction[] changed =
        [
            .. Interaction.Among(new PrintedTimeoutModel(real).Rules, [.. Enumerable.Range(0, real.Rules.StateCount)])
                .Where(printed => printed != Interaction.Of(real.Rules, printed.U, printed.V)),
        ];

        Assert.NotEmpty(changed);
        Assert.All(changed, step => Assert.Matches("^elect=1,heads=0,coin=. (elect|delay)=", $"{real.Format(step.U)} {real.Format(step.V)}"));
    }

    [Fact]
    public void ExactTimesAgreeWithSimulationAtThreeAgents()
    {
        StableModel model = new(3, Constants.Paper);

        Verdict verdict = Verify(model.Rules);

        Assert.Equal((562_475, true), (verdict.Configurations, verdict.SelfStabilizing));
        foreach ((int[]? start, double exact) in new[] { (null, verdict.ColdMean!.Value), (verdict.Worst!.States, verdict.Worst.MeanInteractions) })
        {
            Sample times = new(Enumerable.Range(0, 20_000).Select(seed => (double)Simulator.Run(new TrialSpec(model, (ulong)seed) { States = start }).Interactions));
            Assert.Equal(exact, times.Mean, 4 * times.StandardError!.Value);
        }
    }

    [Fact]
    public void EveryDigitIsTheSameAtAnyThreadCount()
    {
        PopulationProtocol rules = new ProtocolChoice { Preset = ConstantPresets.Tuned }.Build(3).Rules;

        (Verdict one, Verdict many) = (Verify(rules, threads: 1), Verify(rules, threads: 5));

        Assert.Equal((one.ColdMean, one.Worst!.MeanInteractions), (many.ColdMean, many.Worst!.MeanInteractions));
    }

    private static Verdict Verify(PopulationProtocol rules, int threads = 2) =>
        new Verifier(rules, new Runner(threads), (_, _) => { }).Run(withTimes: true);

    private static Vector<double> SolveDirectly(Toy rules, int[][] tuples)
    {
        int n = rules.AgentCount;
        Matrix<double> system = Matrix<double>.Build.DenseIdentity(tuples.Length);
        Vector<double> costs = Vector<double>.Build.Dense(tuples.Length, row => tuples[row].Order().SequenceEqual(Enumerable.Range(0, n)) ? 0 : 1);
        foreach (int row in Enumerable.Range(0, tuples.Length).Where(row => costs[row] > 0))
        {
            foreach (int pair in Enumerable.Range(0, n * n).Where(pair => pair / n != pair % n))
            {
                int[] next = [.. tuples[row]];
                rules.Interact(ref next[pair / n], ref next[pair % n]);
                system[row, Array.FindIndex(tuples, tuple => tuple.SequenceEqual(next))] -= 1.0 / (n * (n - 1));
            }
        }

        return system.Solve(costs);
    }

    private sealed class Toy(int n, int states, Rule rule) : PopulationProtocol(n)
    {
        public override int StateCount => states;

        public override int PowerOnState => 0;

        public override int Fingerprint => 0;

        public override void Interact(ref int u, ref int v) => (u, v) = rule(u, v);
    }
}
