using SwarmRank.Core;
using SwarmRank.Core.Protocols;
using SwarmRank.Engine.Stable;
using SwarmRank.Engine.Stable.Sampling;
using SwarmRank.Protocol.Stable;

namespace SwarmRank.Tests.Engine;

/// <summary>Wherever the engine does not call the firmware's transition, these tests do, and compare.</summary>
public class ShortcutTests
{
    public static TheoryData<int, string> Swarms { get; } = new()
    {
        { 2, "2,4,4,4" },
        { 3, "1,2,1,1" },
        { 5, "1,3,0.1,0.1" },
        { 9, "0.5,2,1,1" },
        { 16, "0.5,2,1,1" },
        { 23, "0.2,2,0.4,0.4" },
    };

    [Theory]
    [MemberData(nameof(Swarms))]
    public void TheSkippedPairsAreExactlyThoseThatChangeNothing(int n, string multipliers)
    {
        StableModel model = Trials.Model(n, multipliers);
        for (int u = 0; u < model.Space.Count; u++)
        {
            for (int v = 0; v < model.Space.Count; v++)
            {
                bool skipped = u < model.Space.FirstElecting && v < n && u != v;
                Assert.Equal(skipped, Interact(model, u, v) == (u, v));
            }
        }
    }

    [Theory]
    [MemberData(nameof(Swarms))]
    public void EqualRanksChangeTheInitiatorAlone(int n, string multipliers)
    {
        StableModel model = Trials.Model(n, multipliers);

        Assert.All(Enumerable.Range(0, n), state => Assert.Equal(state, Interact(model, state, state).V));
    }

    [Theory]
    [MemberData(nameof(Swarms))]
    public void AnIdleRankOnlyFlipsACoin(int n, string multipliers)
    {
        StableModel model = Trials.Model(n, multipliers);
        StateSpace space = model.Space;
        var idle =
            from phase in Enumerable.Range(1, space.K)
            from rank in Enumerable.Range(1, n)
            where HiddenCoins.IsIdle(space, rank, phase)
            from v in Enumerable.Range(space.Phase(phase, 1, 0), space.FirstElecting - space.Phase(phase, 1, 0))
            select (U: StateSpace.Ranked(rank), V: v);

        Assert.Equal(n > 3, idle.Any());
        Assert.All(idle, pair => Assert.Equal((pair.U, pair.V + 1 - 2 * space.CoinOf(pair.V)), Interact(model, pair.U, pair.V)));
    }

    /// <summary>Tossing afresh the coins that the engine forgets must leave the law of the outcome as it was.</summary>
    [Theory]
    [MemberData(nameof(Swarms))]
    public void ACoinIsForgottenOnlyIfItIsFairAndIndependent(int n, string multipliers)
    {
        StableModel model = Trials.Model(n, multipliers);
        StateSpace space = model.Space;
        Agent[] agents =
        [
            .. Enumerable.Range(0, space.Count).Select(state => new Agent(state)),
            .. Enumerable.Range(n, space.FirstElecting - n).Where(state => space.CoinOf(state) == 0).Select(state => new Agent(state, CoinHidden: true)),
        ];

        foreach (Agent a in agents)
        {
            foreach (Agent b in agents.Where(b => b.CoinHidden))
            {
                // Two unranked agents meet in either order alike. With a ranked one, each order is an event of its own.
                AssertLawKept(a.State < n ? [(a, b)] : [(a, b), (b, a)]);
            }
        }

        void AssertLawKept((Agent U, Agent V)[] orders)
        {
            List<(int, int)> exact = [], retossed = [];
            foreach ((Agent u, Agent v) in orders)
            {
                (bool hideU, bool hideV) = HiddenCoins.After(space, u, v);
                for (int tosses = 0; tosses < 16; tosses++)
                {
                    (int newU, int newV) = Interact(model, Toss(u.State, u.CoinHidden, tosses), Toss(v.State, v.CoinHidden, tosses >> 1));
                    exact.Add(Unordered(newU, newV));
                    retossed.Add(Unordered(Toss(newU, hideU, tosses >> 2), Toss(newV, hideV, tosses >> 3)));
                }
            }

            exact.Sort();
            retossed.Sort();
            if (!exact.SequenceEqual(retossed))
            {
                Assert.Fail($"{model.Format(orders[0].U.State)} with {model.Format(orders[0].V.State)}: {orders[0]}");
            }
        }

        int Toss(int state, bool hidden, int bits) => hidden && state >= n && state < space.FirstElecting ? state - space.CoinOf(state) + (bits & 1) : state;

        static (int, int) Unordered(int first, int second) => (Math.Min(first, second), Math.Max(first, second));
    }

    /// <summary>The last two have an L that fills a byte, and one that exceeds it.</summary>
    [Theory]
    [InlineData(2, "2,4,4,4")]
    [InlineData(37, "2,4,4,4")]
    [InlineData(256, "2,32,4,4")]
    [InlineData(100, "2,50,4,4")]
    public void TheCrowdFollowsTheFirmwareUntilItsLevelsRunOut(int n, string multipliers)
    {
        StableModel model = Trials.Model(n, multipliers);
        StateSpace space = model.Space;
        int leastAlive = Math.Max(1, space.L - byte.MaxValue);
        for (ulong seed = 0; seed < 20; seed++)
        {
            SeededRandom random = new(seed);
            int phase = 1 + random.Below(space.K), count = random.Below(n * Math.Min(space.L, 256));
            int[] states = [.. Enumerable.Range(0, n).Select(_ => space.Phase(phase, leastAlive + random.Below(space.L - leastAlive + 1), 0))];
            Crowd crowd = new(space, new PairSource(new SeededRandom(seed))) { Phase = phase };
            Assert.False(crowd.TryAdd(space.Phase(phase, leastAlive, 0) - 1) || crowd.TryAdd(space.Phase(phase, space.L, 1) + 1));
            Assert.All(states, state => Assert.True(crowd.TryAdd(state)));

            int done = crowd.Mix(count, out (int, int) exhausted);

            List<(int U, int V)> pairs = PairRecorder.Draw(new PairSource(new SeededRandom(seed)), count, n);
            pairs[..done].ForEach(pair => model.Rules.Interact(ref states[pair.U], ref states[pair.V]));
            Assert.Equal(states.Select(state => state - space.CoinOf(state)).Reverse(), Enumerable.Range(0, n).Select(_ => crowd.Take(crowd.Count - 1)));
            if (done < count)
            {
                Assert.Equal(pairs[done], exhausted);
                Assert.Equal((leastAlive, leastAlive), (space.AliveOf(states[pairs[done].U]), space.AliveOf(states[pairs[done].V])));
            }
        }
    }

    [Theory]
    [MemberData(nameof(Swarms))]
    [InlineData(40, "2,4,4,4")]
    public void TheTableIsTheFirmwaresTransitionAndHidesNoRankOrReset(int n, string multipliers)
    {
        StableModel model = Trials.Model(n, multipliers);
        StateSpace space = model.Space;
        var table = TransitionTable.For((StableRanking)model.Rules);
        int replayed = 0;
        for (int u = n; u < space.Count; u++)
        {
            for (int v = n; v < space.Count; v++)
            {
                int[] codes = [table.Encode(u), table.Encode(v)];
                TransitionTable.Replay replay = new(table, codes);
                bool tabulated = replay.TryApply(0, 1);
                int change = tabulated ? replay.ResettingChange : table.Interact(ref codes[0], ref codes[1]);

                (int newU, int newV) = Interact(model, u, v);
                bool notable = Math.Min(newU, newV) < n || (Resetting(u, v) == 0 && change > 0);
                Assert.True((newU, newV) == (table.Decode(codes[0]), table.Decode(codes[1])) && change == Resetting(newU, newV) - Resetting(u, v));
                Assert.False(tabulated && notable);
                replayed += tabulated ? 1 : 0;
            }
        }

        Assert.InRange(replayed, Math.Pow(space.Count - space.FirstElecting, 2) / 2, double.MaxValue);

        int Resetting(int u, int v) => (u >= space.FirstDormant ? 1 : 0) + (v >= space.FirstDormant ? 1 : 0);
    }

    [Fact]
    public void EveryPairOfEqualRanksIsEquallyLikely()
    {
        RankedAgents ranked = new(Trials.Model(12).Space);
        Array.ForEach([0, 0, 1, 1, 1, 2, 2, 2, 2, 2, 7, 11], ranked.Add);
        double[] cumulativePairs = [2, 2 + 6, 2 + 6 + 20];
        SeededRandom random = new(1);

        Assert.Equal((28, 5), (ranked.DuplicatePairs, ranked.DistinctRanks));
        SamplingTests.AssertFits(50_000, 3, state => cumulativePairs[state] / 28, () =>
        {
            int state = ranked.TakeDuplicate(random).State;
            ranked.Add(state);
            return state;
        });
    }

    [Fact]
    public void UnrankedAgentsComeBackAsTheyWereWithHiddenCoinsTossed()
    {
        const int N = 4000;
        StateSpace space = Trials.Model(N).Space;
        SeededRandom random = new(1);

        // Phase 2 outgrows phase 1 on the way, so the crowd moves.
        int[] added = [.. Enumerable.Range(0, N).Select(i => space.Phase(i < N / 10 ? 1 : 2, 1 + random.Below(space.L), 0))];
        int[] storage = new int[N];
        UnrankedAgents unranked = new(space, storage, new PairSource(random));
        Array.ForEach(added, state => unranked.Add(state, hideCoin: true));
        Assert.Equal((1, 2, N - N / 10), (unranked.LowestPhase, unranked.Crowd.Phase, unranked.Crowd.Count));

        unranked.Drain(random);

        Assert.Equal(added.Order(), storage.Select(state => state - space.CoinOf(state)).Order());
        Assert.Equal(N / 2.0, storage.Sum(space.CoinOf), 4 * Math.Sqrt(N / 4.0));
    }

    private static (int U, int V) Interact(StableModel model, int u, int v)
    {
        model.Rules.Interact(ref u, ref v);
        return (u, v);
    }
}
