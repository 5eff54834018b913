using System.Reflection;
using SwarmRank.Core;
using SwarmRank.Core.Protocols;
using SwarmRank.Link;
using SwarmRank.Protocol;
using SwarmRank.Swarm.Medium;

namespace SwarmRank.Tests.Link;

public class RobustnessTests
{
    [Theory]
    [InlineData("uniform", "stable")]
    [InlineData("thrifty", "stable")]
    [InlineData("thrifty", "burman")]
    [InlineData("thrifty", "cai-izumi-wada")]
    public void ASwarmRanksFromAnyContentOfTheLinksMemory(string pairing, string protocol)
    {
        ProtocolModel model = Model(5, protocol);
        for (ulong seed = 0; seed < 150; seed++)
        {
            SeededRandom random = new(seed);
            Bench bench = new(model, Pairings.Parse(pairing), new MediumOptions { Loss = 0.1 }, seed);
            bench.Run(1);

            // Light damage is the harder case, since heavy damage soon throws and restarts the link.
            double share = (seed % 3) switch { 0 => 0.03, 1 => 0.3, _ => 1 };
            foreach (EncounterLink link in bench.Links)
            {
                Scramble(link, random, share, staysInRange: seed % 2 == 0, []);
                link.Agent.State = random.Below(2) == 0 ? 0 : random.Below(model.Rules.StateCount);
            }

            Assert.True(bench.RunUntil(() => bench.IsRanked && bench.Links.All(link => link.HeardBoards == model.N), 900), $"Seed {seed} did not rank.");
        }
    }

    [Fact]
    public void AThriftyPairMeetsThoughBothKeepBelievingThatNothingWouldChange()
    {
        Bench bench = new(Model(3, "cai-izumi-wada"), PairingKind.Thrifty, new MediumOptions(), seed: 1);
        Assert.True(bench.RunUntil(() => bench.IsRanked, 60));
        bench.Run(2);

        // With no hello and no ping to correct it, only an encounter could tell either board of the other's state.
        int twin = bench.Links[0].Agent.State = bench.Links[1].State;
        bool KeepDeceived()
        {
            foreach (EncounterLink link in bench.Links)
            {
                Array.Fill(Snapshot.Part<int[]>(Snapshot.Part<Pairing>(link)), (link.State + 1) % 3);
                Array.Fill(Snapshot.Part<PeerTable>(link).LastHeard, bench.Now);
                Snapshot.Part<Greeter>(link).DueAt = bench.Now + 1000;
            }

            return bench.Links[0].State != twin || bench.Links[1].State != twin;
        }

        KeepDeceived();
        Assert.True(bench.RunUntil(KeepDeceived, 300));
    }

    [Theory]
    [InlineData("uniform", 1)]
    [InlineData("uniform", 4)]
    [InlineData("uniform", 7)]
    [InlineData("thrifty", 4)]
    public void BoardsOfTheFirstReleaseRankTogetherWithTodays(string pairing, int oldBoards)
    {
        for (ulong seed = 0; seed < 10; seed++)
        {
            Bench bench = new(Model(8), Pairings.Parse(pairing), new MediumOptions { Loss = 0.1, Duplicate = 0.05 }, seed, oldBoards);

            Assert.True(bench.RunUntil(() => bench.IsRanked, 1200));
            Assert.Equal((0, 0), (bench.DroppedByOldBoards, bench.Restarts));
        }
    }

    [Theory]
    [InlineData(8)]
    [InlineData(16)]
    [InlineData(32)]
    public void ARankedThriftySwarmIsAllButSilentAndNoticesATwinWithinSeconds(int n)
    {
        Bench bench = new(Model(n), PairingKind.Thrifty, new MediumOptions { Loss = 0.1 }, seed: 1);
        Assert.True(bench.RunUntil(() => bench.IsRanked, 600));
        bench.Run(5);
        long before = bench.Medium.Transmissions;

        bench.Run(200);
        double rate = (bench.Medium.Transmissions - before) / 200.0 / n;
        TestContext.Current.TestOutputHelper?.WriteLine($"{rate:F2} frames a second from each board");
        Assert.InRange(rate, 0.3, 1.5);

        // Behind the link's back, as a flipped bit would.
        int twin = bench.Links[0].Agent.State = bench.Links[1].State;
        Assert.True(bench.RunUntil(() => bench.Links[0].State != twin || bench.Links[1].State != twin, 2));
    }

    [Fact]
    public void NoBoardGoesUncountedWhenMostBroadcastsAreLost()
    {
        Bench bench = new(Model(8), PairingKind.Thrifty, new MediumOptions { Loss = 0.1, BroadcastLoss = 0.75 }, seed: 1);
        bench.Run(60);

        Assert.False(bench.RunUntil(() => bench.Links.Any(link => link.HeardBoards != 8 || link.Diagnosis.Trouble != Trouble.None), 1800));
    }

    internal static ProtocolModel Model(int n, string protocol = "stable") =>
        new ProtocolChoice { Name = protocol, Preset = protocol == "stable" ? ConstantPresets.Tuned : ConstantPresets.Paper }.Build(n);

    /// <summary>Overwrites a share of all that can change in a link: every field that is not readonly, and every table.</summary>
    /// <param name="staysInRange">Small numbers, which pass for slots, counts and states.</param>
    internal static void Scramble(object part, SeededRandom random, double share, bool staysInRange, HashSet<object> visited)
    {
        object Draw(Type type)
        {
            int bits = staysInRange ? random.Below(12) - 1 : (int)random.NextBits();
            return type == typeof(bool) ? (bits & 1) == 0 : type == typeof(byte) ? (byte)bits : type == typeof(short) ? (short)bits : type == typeof(ushort) ? (ushort)bits
                : type.IsEnum ? Enum.ToObject(type, bits) : bits;
        }

        bool IsHit() => random.Below(100) < 100 * share;
        foreach (FieldInfo field in Snapshot.FieldsOf(part))
        {
            switch (field.GetValue(part))
            {
                case PopulationProtocol or SwarmSettings or SipHash or Outbox:
                    break; // Constants, some of them folded into the frame's buffer.
                case Array table:
                    foreach (int index in Enumerable.Range(0, table.Length).Where(_ => IsHit()))
                    {
                        table.SetValue(Draw(table.GetType().GetElementType()!), index);
                    }

                    break;
                case ValueType when !field.IsInitOnly && IsHit():
                    field.SetValue(part, Draw(field.FieldType));
                    break;
                case not ValueType and { } inner when visited.Add(inner):
                    Scramble(inner, random, share, staysInRange, visited);
                    break;
            }
        }
    }
}
