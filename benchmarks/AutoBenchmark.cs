using SwarmRank.Core.Keys;
using SwarmRank.Core.Protocols;
using SwarmRank.Experiments.Statistics;
using SwarmRank.Swarm.Scenarios;
using SwarmRank.Swarm.Trials;
using SwarmRank.Swarm.Virtual;
using static SwarmRank.Benchmarks.VirtualTrials;

namespace SwarmRank.Benchmarks;

/// <summary>Sixteen boards that count themselves, at 10% loss. Every figure is simulated, and so the same on any computer.</summary>
internal sealed class AutoBenchmark : IBenchmark
{
    private const int Boards = 16;
    private const int TenHours = 36_000;

    private static readonly ProtocolChoice Tuned = new() { Preset = ConstantPresets.Tuned };
    private static readonly RunOptions Lossy = new RunOptions { N = Boards }.With("pairing", "thrifty").With("loss", 0.1);

    public string Name => "auto";

    public void Run(Scorecard scorecard)
    {
        double told = Median(Trials(Lossy.Plan(Tuned), 1000));
        foreach (SwarmKey? key in (SwarmKey?[])[null, SwarmKey.Draw()])
        {
            Console.WriteLine(key is null ? "without a key" : "with a key");
            RunPlan plan = Lossy.With("auto", true).Plan(Tuned) with { Key = key };
            double counted = Median(Trials(plan, 1000));
            scorecard.AtMost($"median seconds to rank, {counted:F1}, beyond the {told:F1} when told n", counted - told, 5);
            scorecard.AtMost("median seconds to rank after a board is unplugged", Recovery(plan, FaultKind.Remove, Boards - 1), 40);
            Console.WriteLine($"median seconds to rank after a board is added: {Recovery(plan, FaultKind.Add, Boards):F1}");
            scorecard.AtMost("changes of size in ten hours at 75% broadcast loss, in 10 swarms", ResizesOnceRanked(key), 0);
            scorecard.AtMost("worst error of the shared clock in ms, in 20 swarms for an hour each", Enumerable.Range(1, 20).AsParallel().Max(seed => ClockError(plan, (ulong)seed)), 30);
        }
    }

    private static double Recovery(RunPlan plan, FaultKind kind, int board) =>
        new Sample(Trials(plan with { Faults = [new Fault(kind, FaultAnchor.Stability, 5) { Boards = [board] }] }, 500).Select(trial => trial.Faults[0].RecoverySeconds ?? plan.LimitSeconds)).Median;

    /// <summary>Two runs with each seed, of which the second goes on for longer.</summary>
    private static long ResizesOnceRanked(SwarmKey? key)
    {
        RunPlan plan = Lossy.With("auto", true).With("broadcast-loss", 0.75).Plan(Tuned) with { Key = key };
        long ResizesAfter(int seconds) => Trials(plan with { Faults = [new Fault(FaultKind.Heal, FaultAnchor.Stability, seconds)] }, 10).Sum(trial => trial.Resizes);
        return ResizesAfter(TenHours) - ResizesAfter(0);
    }

    /// <summary>Between each settled board and the leader, ten times a second. Half the clocks run 100 ppm fast, and half as slow.</summary>
    private static int ClockError(RunPlan plan, ulong seed)
    {
        plan = plan with { Drift = 100 };
        using VirtualSwarm swarm = new(new SwarmSetup(plan, [], seed), new Ledger(plan));
        int? worst = null;
        while (swarm.Now < Micros.FromSeconds(3600))
        {
            swarm.RunUntil(swarm.Now + 100_000);
            if (swarm.Boards.FirstOrDefault(board => board.Node!.IsLeader && board.Node.Size == Boards) is { } leader)
            {
                // Times wrap at 31 bits.
                worst = swarm.Boards.Where(board => board.Node!.IsSettled)
                    .Select(board => Math.Abs((board.TimeAt(swarm.Now) - leader.TimeAt(swarm.Now))!.Value << 1 >> 1)).Append(worst ?? 0).Max();
            }
        }

        return worst ?? int.MaxValue;
    }
}
