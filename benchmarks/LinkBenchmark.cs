using SwarmRank.Core;
using SwarmRank.Core.Protocols;
using SwarmRank.Link;
using SwarmRank.Swarm.Medium;
using SwarmRank.Swarm.Trials;
using SwarmRank.Swarm.Virtual;

namespace SwarmRank.Benchmarks;

/// <summary>The whole cost of an encounter on virtual boards: nodes, links, medium and ledger, idle ticks included.</summary>
internal sealed class LinkBenchmark : IBenchmark
{
    private const int Encounters = 300_000;
    private const int Rounds = 5;

    public string Name => "link";

    public void Run(Scorecard scorecard)
    {
        foreach (PairingKind pairing in Enum.GetValues<PairingKind>())
        {
            Console.WriteLine($"{Pairings.NameOf(pairing)} pairing");
            Run(scorecard, pairing);
        }
    }

    private static void Run(Scorecard scorecard, PairingKind pairing)
    {
        // The sizes take turns, and each keeps its best round, so that neither the JIT nor a busy moment favours one.
        (Cost Small, Cost Large)[] rounds = [.. Enumerable.Range(0, Rounds).Select(_ => (Measure(16, pairing), Measure(256, pairing)))];
        double small = rounds.Min(round => round.Small.Nanoseconds);
        double large = rounds.Min(round => round.Large.Nanoseconds);
        Console.WriteLine($"CPU time per encounter: {small:F0} ns at n = 16, {large:F0} ns at n = 256");
        scorecard.AtMost("cost of an encounter, n = 256 over n = 16", large / small, 3);
        scorecard.AtMost($"bytes allocated in {Encounters:N0} encounters at each size", rounds[^1].Small.Bytes + rounds[^1].Large.Bytes, 0);
    }

    private static Cost Measure(int n, PairingKind pairing)
    {
        RunPlan plan = new(new StableModel(n, new Constants(1, 8, 2, 2))) { Pairing = pairing, Medium = new MediumOptions { Loss = 0.1, Duplicate = 0.05, Corrupt = 0.01 } };
        Ledger ledger = new(plan);
        SeededRandom random = new(1);
        using VirtualSwarm swarm = new(new SwarmSetup(plan, plan.Model.Start(Starts.Cold, random), Seed: 1), ledger);

        // Past start-up, whose burst of hellos is no part of an encounter.
        swarm.RunUntil(Micros.FromSeconds(30));
        long before = ledger.Interactions;
        TimeSpan started = Environment.CpuUsage.TotalTime;
        long allocated = GC.GetAllocatedBytesForCurrentThread();
        while (ledger.Interactions < before + Encounters)
        {
            swarm.RunUntil(swarm.Now + Micros.FromSeconds(1));
            if (ledger.StableSince is not null)
            {
                // A silent swarm is cheaper, so give it work again.
                swarm.SetState(0, n, plan.Model.Rules.PowerOnState);
            }
        }

        long bytes = GC.GetAllocatedBytesForCurrentThread() - allocated;
        return new Cost((Environment.CpuUsage.TotalTime - started).TotalNanoseconds / (ledger.Interactions - before), bytes);
    }

    private readonly record struct Cost(double Nanoseconds, long Bytes);
}
