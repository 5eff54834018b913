using SwarmRank.Core;
using SwarmRank.Core.Protocols;
using SwarmRank.Engine;
using SwarmRank.Protocol;

namespace SwarmRank.Tests.Protocol;

public class SpaceEfficientTests
{
    [Fact]
    public void DefaultsSucceedAtLeast95TimesIn100AtTwoHundredAgents()
    {
        SpaceEfficientModel model = Build(200);

        Assert.InRange(Enumerable.Range(0, 100).Count(seed => Run(new TrialSpec(model, (ulong)seed)).Stabilized), 95, 100);
    }

    [Fact]
    public void TheCrowdOnALowLevelDoesNotEndALargeElectionEarly()
    {
        const int N = 1 << 16;
        SpaceEfficientModel model = Build(N);
        SeededRandom random = new(1);
        int[] states = model.Start(Starts.Cold, random);

        for (int step = 0; step < 10 * N; step++)
        {
            (int u, int v) = DrawPair(N, random);
            model.Rules.Interact(ref states[u], ref states[v]);
        }

        Assert.DoesNotContain(states, state => state < model.Space.Bystander || model.Space.SlowOf(state) > 1);
    }

    [Theory]
    [InlineData(1 << 4, 1)]
    [InlineData(1 << 8, 2)]
    [InlineData(1 << 16, 3)]
    [InlineData(1 << 24, 4)]
    public void TheElectionGrowsByOneLevelEachTimeNIsSquared(int n, int levels) =>
        Assert.Equal(1 + (249 * levels), Build(n).StateGroups.Single(group => group.Name == "leader election").States);

    [Theory]
    [InlineData(EngineKind.Plain)]
    [InlineData(EngineKind.Fast)]
    public void AShortWaitFailsAndNeverRunsOnToTheLimit(EngineKind engine)
    {
        SpaceEfficientModel model = Build(32, wait: 0.4m);

        StopReason[] reasons = [.. Enumerable.Range(0, 100).Select(seed => Run(new TrialSpec(model, (ulong)seed), engine).Reason)];

        Assert.Equal([StopReason.Stabilized, StopReason.Failed], reasons.Distinct().Order());
    }

    [Fact]
    public void RefusesStatesOfTheCallersOwn() =>
        Assert.Contains("own initial state", Assert.Throws<InputException>(() => Run(new TrialSpec(Build(3), 1) { States = [0, 0, 1] })).Message);

    /// <summary>Searches the configurations on either side of each interaction that the detector calls fatal.</summary>
    [Fact]
    public void AFailureIsDetectedAtTheInteractionThatMakesItCertain()
    {
        HashSet<string> causes = [];
        for (ulong seed = 0; seed < 3000; seed++)
        {
            SpaceEfficientModel model = Build(3 + (int)(seed % 4), wait: 1);
            if (RunUntilFatal(model, new SeededRandom(seed)) is not var (before, after))
            {
                continue;
            }

            Assert.False(CanRank(model.Rules, after), string.Join(' ', after.Select(model.Format)));
            Assert.True(CanRank(model.Rules, before), string.Join(' ', before.Select(model.Format)));
            causes.Add(after.Count(model.Space.IsContender) < before.Count(model.Space.IsContender) ? "two leaders" : "a rank twice");
        }

        Assert.Equal(["a rank twice", "two leaders"], causes.Order());
    }

    [Fact]
    public void LosingTheLastCandidateIsFatal()
    {
        SpaceEfficientModel model = Build(2);
        IFailureDetector detector = model.CreateFailureDetector()!;
        int candidate = model.Parse("level=1,slow=0,clock=3,heads=0,leader=1");
        int follower = model.Parse("level=1,slow=0,clock=3,heads=1,leader=0");

        Assert.False(detector.IsFatal(model.Rules.PowerOnState, model.Rules.PowerOnState, follower, candidate));
        Assert.True(detector.IsFatal(follower, candidate, follower, follower));
    }

    private static SpaceEfficientModel Build(int n, decimal? wait = null) =>
        (SpaceEfficientModel)new ProtocolChoice { Name = "space-efficient", Wait = wait }.Build(n);

    private static TrialOutcome Run(TrialSpec spec, EngineKind engine = EngineKind.Fast) => Simulator.Run(spec, engine, TestContext.Current.CancellationToken);

    private static (int[] Before, int[] After)? RunUntilFatal(ProtocolModel model, SeededRandom random)
    {
        IFailureDetector detector = model.CreateFailureDetector()!;
        int[] before = model.Start(Starts.Cold, random);
        for (int step = 0; !IsRanked(before); step++)
        {
            Assert.True(step < 100_000, "The run is stuck, and no failure was detected.");
            (int u, int v) = DrawPair(model.N, random);
            int[] after = Step(model.Rules, before, u, v);
            if (detector.IsFatal(before[u], before[v], after[u], after[v]))
            {
                return (before, after);
            }

            before = after;
        }

        return null;
    }

    private static (int U, int V) DrawPair(int n, SeededRandom random)
    {
        int u = random.Below(n);
        return (u, (u + 1 + random.Below(n - 1)) % n);
    }

    private static bool CanRank(PopulationProtocol rules, int[] start)
    {
        HashSet<string> seen = [];
        Queue<int[]> open = new([start]);
        while (open.TryDequeue(out int[]? states) && !IsRanked(states))
        {
            for (int pair = 0; pair < states.Length * states.Length; pair++)
            {
                (int u, int v) = Math.DivRem(pair, states.Length);
                if (u != v && Step(rules, states, u, v) is var next && seen.Add(string.Join(' ', next.Order())))
                {
                    open.Enqueue(next);
                }
            }

            if (open.Count == 0)
            {
                return false;
            }
        }

        return true;
    }

    private static bool IsRanked(int[] states) => states.Max() < states.Length && states.Distinct().Count() == states.Length;

    private static int[] Step(PopulationProtocol rules, int[] states, int u, int v)
    {
        int[] next = [.. states];
        rules.Interact(ref next[u], ref next[v]);
        return next;
    }
}
