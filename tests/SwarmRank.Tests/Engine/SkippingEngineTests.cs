using SwarmRank.Core;
using SwarmRank.Core.Protocols;
using SwarmRank.Engine;
using SwarmRank.Engine.Skipping;
using SwarmRank.Protocol.Hopping;

namespace SwarmRank.Tests.Engine;

public class SkippingEngineTests
{
    private const int Trials = 1000;

    private static CancellationToken Cancellation => TestContext.Current.CancellationToken;

    [Theory]
    [InlineData("cai-izumi-wada", 24, Starts.Cold)]
    [InlineData("cai-izumi-wada", 24, Starts.Random)]
    [InlineData("burman", 48, Starts.Leader)]
    [InlineData("burman", 40, Starts.MissingRank)]
    [InlineData("space-efficient", 24, Starts.Cold)]
    [InlineData("stable", 16, Starts.MissingRank)]
    [InlineData("hopping", 24, Starts.Cold)]
    [InlineData("swapping", 24, Starts.Random)]
    public void MatchesThePlainEngineInDistribution(string name, int n, string start)
    {
        ProtocolModel model = name switch
        {
            "hopping" => new(name, new HoppingRanking(n)),

            // Distinct ranks interact here, and only in one order.
            "swapping" => new LambdaProtocol(n, n, (u, v) => u == v ? (u, (v + 1) % n) : u == v + 1 && u % 3 == 0 ? (v, u) : (u, v)).Model,
            "space-efficient" => new ProtocolChoice { Name = name, Wait = 0.6m }.Build(n),
            _ => new ProtocolChoice { Name = name }.Build(n),
        };

        TrialOutcome[] plain = Sample(PlainEngine.Run, firstSeed: 0);
        TrialOutcome[] skipping = Sample(SkippingEngine.Run, firstSeed: Trials);

        Func<TrialOutcome, long>[] measures =
            [outcome => outcome.Interactions, outcome => outcome.Resets, outcome => (long)outcome.Reason, outcome => outcome.Milestones[^1] ?? -1];
        Assert.All(measures, measure => AssertSameDistribution([.. plain.Select(measure)], [.. skipping.Select(measure)]));

        TrialOutcome[] Sample(Func<TrialSpec, CancellationToken, TrialOutcome> run, int firstSeed) =>
            [.. Enumerable.Range(firstSeed, Trials).Select(seed => run(new TrialSpec(model, (ulong)seed) { Start = start }, Cancellation))];
    }

    /// <summary>The one collision travels n - 1 steps, and each waits for 2 of the n(n - 1) pairs.</summary>
    [Theory]
    [InlineData(5, 20_000)]
    [InlineData(1 << 16, 2)]
    public void MeetsAnExactMean(int n, int trials)
    {
        ProtocolModel model = new ProtocolChoice { Name = "cai-izumi-wada" }.Build(n);
        double exact = (n - 1.0) * n * (n - 1) / 2;

        double mean = Enumerable.Range(0, trials).Average(seed => SkippingEngine.Run(new(model, (ulong)seed) { Start = Starts.MissingRank }, Cancellation).Interactions);

        Assert.Equal(1, mean / exact, 4 / Math.Sqrt((n - 1.0) * trials));
    }

    [Fact]
    public void SkipsForAUsersProtocolThatPromisesNothing()
    {
        const int N = 1000;
        LambdaProtocol rules = new(N, N, (u, v) => (u, u == v ? (v + 1) % N : v));

        TrialOutcome outcome = SkippingEngine.Run(new TrialSpec(rules.Model, 1), Cancellation);

        Assert.True(outcome.Stabilized);
        Assert.InRange(rules.Calls, 1, outcome.Interactions / 100);
    }

    [Fact]
    public void MemoryDoesNotGrowWithTheNumberOfStates()
    {
        const int N = 4096;
        TrialSpec spec = new(new ProtocolChoice { Name = "burman", Live = 1000 }.Build(N), 1) { Start = Starts.Leader };
        long before = GC.GetAllocatedBytesForCurrentThread();

        Assert.True(SkippingEngine.Run(spec, Cancellation).Stabilized);

        Assert.InRange(GC.GetAllocatedBytesForCurrentThread() - before, 0, 400 * N);
    }

    [Theory]
    [InlineData(1_000)]
    [InlineData(long.MaxValue)]
    public void ASwarmThatIsStuckStopsExactlyAtTheLimit(long limit)
    {
        TrialOutcome outcome = SkippingEngine.Run(new TrialSpec(new LambdaProtocol(50, 50, (u, v) => (u, v)).Model, 1) { Limit = limit }, Cancellation);

        Assert.Equal((StopReason.Limit, limit), (outcome.Reason, outcome.Interactions));
    }

    [Fact]
    public void ALimitCutsTheSameRunShort()
    {
        TrialSpec spec = new(new ProtocolChoice { Name = "cai-izumi-wada" }.Build(100), 3);
        long needed = SkippingEngine.Run(spec, Cancellation).Interactions;

        Assert.True(SkippingEngine.Run(spec with { Limit = needed }, Cancellation).Stabilized);
        Assert.Equal(StopReason.Limit, SkippingEngine.Run(spec with { Limit = needed - 1 }, Cancellation).Reason);
    }

    [Fact]
    public void ReportsProgressAndCanBeCancelled()
    {
        using CancellationTokenSource source = new();
        TrialSpec spec = new(new ProtocolChoice { Name = "cai-izumi-wada" }.Build(100_000), 1) { Progress = _ => source.Cancel() };

        Assert.Throws<OperationCanceledException>(() => SkippingEngine.Run(spec, source.Token));
    }

    [Theory]
    [InlineData(EngineKind.Plain)]
    [InlineData(EngineKind.Fast)]
    public void NamesAUsersMistakes(EngineKind engine)
    {
        TrialSpec spec = new(new LambdaProtocol(3, 3, (u, _) => (u, 3)).Model, 1);

        Assert.Contains("outside 0..2", Refusal(spec));
        Assert.Contains("needs 3 states", Refusal(spec with { States = [0, 1] }));
        Assert.Contains("from 0 to 2", Refusal(spec with { States = [0, 1, 3] }));

        string Refusal(TrialSpec bad) => Assert.Throws<InputException>(() => Simulator.Run(bad, engine, Cancellation)).Message;
    }

    /// <summary>Kolmogorov and Smirnov's test at a level near 1 in 10,000, and the means within four standard errors.</summary>
    private static void AssertSameDistribution(long[] first, long[] second)
    {
        int gap = 0;
        int widest = 0;
        foreach (IGrouping<long, int> tied in first.Select(value => (value, side: 1)).Concat(second.Select(value => (value, side: -1)))
            .GroupBy(point => point.value, point => point.side).OrderBy(group => group.Key))
        {
            widest = Math.Max(widest, Math.Abs(gap += tied.Sum()));
        }

        Assert.InRange(widest, 0, 2.2 * Math.Sqrt(2 * Trials));
        Assert.Equal(first.Average(), second.Average(), 4 * Math.Sqrt((Variance(first) + Variance(second)) / Trials));

        static double Variance(long[] values) => values.Average(value => (double)value * value) - Math.Pow(values.Average(), 2);
    }
}
