using SwarmRank.Core;
using SwarmRank.Core.Protocols;
using SwarmRank.Engine.Skipping;
using SwarmRank.Protocol;

namespace SwarmRank.Tests.Engine;

public class PairGraphTests
{
    private const int N = 20;

    [Theory]
    [InlineData("burman", 50)]
    [InlineData("space-efficient", 45)]
    [InlineData("cai-izumi-wada", N)]
    [InlineData("arbitrary", 6)]
    [InlineData("arbitrary", 60)]
    public void TicketsAreExactlyTheActivePairsAsAgentsComeAndGo(string name, int statesInUse)
    {
        PopulationProtocol rules = name == "arbitrary"
            ? new LambdaProtocol(N, statesInUse, (u, v) => ((u * 7) + (v * v)) % 4 == 0 ? (u, (v + 1) % statesInUse) : (u, v))
            : new ProtocolChoice { Name = name }.Build(N).Rules;
        SeededRandom random = new(1);
        PairGraph graph = new(rules);
        Dictionary<int, int> states = [];
        long credit = long.MaxValue;
        for (int step = 0; step < 400; step++)
        {
            int agent = random.Below(N);
            if (states.Remove(agent))
            {
                graph.Remove(agent);
            }

            if (random.Below(5) > 0)
            {
                Assert.True(graph.TryAdd(agent, states[agent] = random.Below(statesInUse), ref credit));
            }

            (int Initiator, int Responder)[] picked = [.. Enumerable.Range(0, (int)graph.ActivePairs).Select(ticket => graph.Pick(ticket))];
            IEnumerable<(int, int)> active = from u in states from v in states where u.Key != v.Key && Changes(u.Value, v.Value) select (u.Value, v.Value);
            Assert.DoesNotContain(picked, pair => pair.Initiator == pair.Responder);
            Assert.True(active.Order().SequenceEqual(picked.Select(pair => (states[pair.Initiator], states[pair.Responder])).Order()), $"step {step}");
        }

        bool Changes(int oldU, int oldV)
        {
            (int u, int v) = (oldU, oldV);
            rules.Interact(ref u, ref v);
            return (u, v) != (oldU, oldV);
        }
    }

    [Fact]
    public void StopsTakingNewStatesBeforeItsEdgesGrowQuadratic()
    {
        const int Agents = 2000;
        PairGraph graph = new(new LambdaProtocol(Agents, Agents, (u, v) => (v, u)));
        long credit = long.MaxValue;

        int taken = Enumerable.Range(0, Agents).Count(agent => graph.TryAdd(agent, agent, ref credit));

        Assert.InRange(taken * (taken - 1) / 2, Agents, 6 * Agents);
    }
}
