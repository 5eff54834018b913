using SwarmRank.Core;
using SwarmRank.Core.Protocols;
using SwarmRank.Link;
using SwarmRank.Swarm.Scenarios;
using SwarmRank.Swarm.Trials;
using static SwarmRank.Benchmarks.VirtualTrials;

namespace SwarmRank.Benchmarks;

/// <summary>The link on hard radios, with tuned constants. Every figure is simulated, and so the same on any computer.</summary>
internal sealed class RadioBenchmark : IBenchmark
{
    private static readonly ProtocolChoice Tuned = new() { Preset = ConstantPresets.Tuned };
    private static readonly Dictionary<string, double> Lossy = new() { ["loss"] = 0.1 };
    private static readonly Dictionary<string, double> Shared = new() { ["airtime"] = 1450, ["latency"] = 1 };

    /// <summary>Targets for the median seconds. Uniform's first four are the first release's times, and its last is only to rank at all.</summary>
    private static readonly (int N, Dictionary<string, double> Medium, int Trials, double Thrifty, double Uniform)[] Cases =
    [
        (16, Lossy, 1000, 16, 27.5),
        (32, Lossy, 300, 38, 74),
        (16, new() { ["loss"] = 0.3 }, 500, 42, 59),
        (16, new() { ["latency"] = 150 }, 300, 210, 357),
        (32, Shared, 100, 45, 200),
        (64, Shared, 30, 150, 3600),
    ];

    public string Name => "radio";

    public void Run(Scorecard scorecard)
    {
        foreach ((int n, Dictionary<string, double> medium, int trials, double thrifty, double uniform) in Cases)
        {
            foreach ((PairingKind pairing, double target) in ((PairingKind, double)[])[(PairingKind.Thrifty, thrifty), (PairingKind.Uniform, uniform)])
            {
                string name = $"n = {n}, {string.Join(", ", medium.Select(setting => $"{setting.Key} {setting.Value}"))}, {Pairings.NameOf(pairing)}";
                TrialResult[] results = Trials(Plan(n, pairing, medium), trials);
                scorecard.AtMost($"{name}: median seconds", Median(results), target);
                scorecard.AtMost($"{name}: torn encounters and unranked swarms", results.Sum(result => result.Torn + (result.Stabilized ? 0 : 1)), 0);
            }
        }

        foreach (PairingKind pairing in Enum.GetValues<PairingKind>())
        {
            ScoreOneWayLink(scorecard, pairing);
        }

        foreach ((int n, int trials) in ((int, int)[])[(8, 4000), (16, 2000), (32, 1000)])
        {
            double changes = Trials(Plan(n, PairingKind.Thrifty, Lossy), trials).Average(result => result.Changes);
            double ideal = Enumerable.Range(1, 4 * trials).AsParallel().Average(seed => IdealChanges(Tuned.Build(n), (ulong)seed));
            scorecard.AtMost($"n = {n}: error of thrifty's mean of {changes:F0} changes against the ideal scheduler's {ideal:F0}", Math.Abs((changes / ideal) - 1), 0.15);
            scorecard.AtMost($"n = {n}: frames a second from a ranked thrifty board", FramesOnceRanked(n), 1.5);
        }
    }

    private static void ScoreOneWayLink(Scorecard scorecard, PairingKind pairing)
    {
        RunPlan whole = Plan(8, pairing, []) with { Limit = 120 };
        TrialResult[] broken = Trials(whole with { Faults = [new Fault(FaultKind.Link, FaultAnchor.Start, 0) { From = [0], To = [1], Loss = 1 }] }, 1000);
        string name = $"n = 8, one one-way link, {Pairings.NameOf(pairing)}";
        Console.WriteLine($"{name}: {broken.Count(result => !result.Stabilized)} of {broken.Length} did not rank");
        scorecard.AtMost($"{name}: median against a whole radio's", Median(broken) / Median(Trials(whole, 1000)), 2);
        scorecard.AtMost($"{name}: torn encounters", broken.Sum(result => result.Torn), 0);
    }

    /// <summary>Two runs with one seed, of which the second goes on for longer.</summary>
    private static double FramesOnceRanked(int n)
    {
        const int Settled = 10, Measured = 1000;
        long FramesAfter(int seconds) => Trials(Plan(n, PairingKind.Thrifty, Lossy) with { Faults = [new Fault(FaultKind.Heal, FaultAnchor.Stability, seconds)] }, 1)[0].Transmissions;
        return (double)(FramesAfter(Settled + Measured) - FramesAfter(Settled)) / Measured / n;
    }

    private static long IdealChanges(ProtocolModel model, ulong seed)
    {
        SeededRandom random = new(seed);
        int[] states = model.Start(Starts.Cold, random);
        RankCensus census = new(model.Rules);
        Array.ForEach(states, census.Add);
        long changes = 0;
        while (!census.IsRanked)
        {
            int u = random.Below(model.N);
            int v = (u + 1 + random.Below(model.N - 1)) % model.N;
            (int U, int V) before = (states[u], states[v]);
            model.Rules.Interact(ref states[u], ref states[v]);
            if (before != (states[u], states[v]))
            {
                changes++;
                census.Remove(before.U);
                census.Remove(before.V);
                census.Add(states[u]);
                census.Add(states[v]);
            }
        }

        return changes;
    }

    private static RunPlan Plan(int n, PairingKind pairing, Dictionary<string, double> medium) =>
        medium.Aggregate(new RunOptions { N = n }, (options, setting) => options.With(setting.Key, setting.Value)).Plan(Tuned) with { Pairing = pairing };
}
