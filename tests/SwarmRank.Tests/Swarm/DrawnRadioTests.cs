using SwarmRank.Core;
using SwarmRank.Core.Keys;
using SwarmRank.Core.Protocols;
using SwarmRank.Link;
using SwarmRank.Swarm.Medium;
using SwarmRank.Swarm.Trials;
using SwarmRank.Swarm.Virtual;
using SwarmRank.Tests.Link;

namespace SwarmRank.Tests.Swarm;

/// <summary>A seed draws the swarm, the medium and a storm of faults. Then the faults are undone, and the swarm must rank.</summary>
public class DrawnRadioTests
{
    [Fact]
    public void EverySwarmRanksOnceItsRadioHasHealed() => Check(firstSeed: 0, count: 300);

    [Fact(Explicit = true)]
    public void SoDoManyMore() => Check(firstSeed: 1_000, count: 20_000);

    private static void Check(int firstSeed, int count)
    {
        (long encounters, long faults, long seconds) = (0, 0, 0);
        Parallel.For(firstSeed, firstSeed + count, seed =>
        {
            RunPlan plan = Draw(new SeededRandom((ulong)seed));
            using SwarmTrial trial = new(plan, (ulong)seed, new VirtualBackend(), null, TestContext.Current.CancellationToken);
            TrialResult result = null!;
            Assert.True(Record.Exception(() => result = trial.Finish()) is var objection && objection is null, $"Seed {seed}: {objection?.Message}");
            Assert.True(result.Stabilized, $"Seed {seed} did not rank: {string.Join("; ", result.Notices)}");
            Interlocked.Add(ref encounters, result.Interactions);
            Interlocked.Add(ref faults, plan.Faults.Count);
            Interlocked.Add(ref seconds, (long)result.Seconds);
        });
        TestContext.Current.TestOutputHelper?.WriteLine($"{count} swarms, {faults} faults, {encounters} encounters, {seconds / 3600} simulated hours");
    }

    private static RunPlan Draw(SeededRandom random)
    {
        T OneOf<T>(params T[] choices) => choices[random.Below(choices.Length)];
        int n = 2 + random.Below(9);
        int latency = OneOf(0, 1000, 5000, 5000, 5000, 30_000, 150_000, n <= 4 ? 2_000_000 : 5000);
        MediumOptions medium = new()
        {
            Loss = OneOf(0, 0.1, 0.4),
            Burst = OneOf(0, 0, 50_000, 1_000_000),
            BroadcastLoss = OneOf(0, 0.25, 0.75),
            UnicastLoss = OneOf(0, 0, 0.2),
            Duplicate = OneOf(0, 0.3),
            Corrupt = OneOf(0, 0.1),
            Latency = latency,
            Jitter = random.Below(latency + 1),
            Airtime = OneOf(0, 0, 1450, 10_000),
            SendQueue = OneOf(1, 4, 32),
            ReceiveQueue = OneOf(2, 6, 256),
            Beacon = OneOf(0, 0, 0, 102_000, 307_000),
            Awake = OneOf(0, 50_000),
        };
        string protocol = OneOf("stable", "stable", "burman", "cai-izumi-wada");
        return new RunPlan(RobustnessTests.Model(n, protocol))
        {
            Auto = OneOf(false, true) ? new AutoSizing(new ProtocolChoice { Name = protocol, Preset = AutoSizing.DefaultPresetOf(protocol) }, OneOf(n, 16)) : null,
            Key = OneOf(false, true) ? SwarmKey.Parse(Node.Field.Key) : null,
            Start = OneOf(Starts.Cold, Starts.Random, Starts.SameRank),
            Pairing = OneOf(PairingKind.Uniform, PairingKind.Thrifty),
            Medium = medium,
            SaveRank = OneOf(false, true),
            Faults = [.. Storm(random, n)],
            Limit = 100_000,
        };
    }

    private static IEnumerable<Fault> Storm(SeededRandom random, int n)
    {
        Fault Soon(FaultKind kind) => new(kind, FaultAnchor.PreviousFault, random.Below(8000) / 1000.0);
        int[] Some() => [.. Enumerable.Range(0, 1 + random.Below(n)).Select(_ => random.Below(n)).Distinct()];
        HashSet<int> readdressed = [];
        for (int left = random.Below(8); left > 0; left--)
        {
            int[] boards = Some();
            FaultKind kind = ((FaultKind[])[FaultKind.Corrupt, FaultKind.Reboot, FaultKind.Remove, FaultKind.Partition, FaultKind.Loss, FaultKind.Link, FaultKind.Address])[random.Below(7)];
            yield return Soon(kind) with { Boards = boards, Groups = [boards], From = boards, To = Some(), Loss = Math.Min(1, random.Below(15) / 10.0), SameAs = random.Below(n) };
            readdressed.UnionWith(kind == FaultKind.Address ? boards : []);
            if (kind == FaultKind.Remove)
            {
                yield return Soon(FaultKind.Add) with { Boards = boards };
            }
        }

        foreach (int board in readdressed)
        {
            yield return Soon(FaultKind.Address) with { Boards = [board], SameAs = board };
        }

        yield return Soon(FaultKind.Heal);
        yield return Soon(FaultKind.Loss) with { Loss = 0.1 };
    }
}
