using SwarmRank.Core.Protocols;
using SwarmRank.Engine;
using SwarmRank.Experiments.Statistics;

namespace SwarmRank.Tests.Engine;

/// <summary>The two engines side by side. Every comparison also shows that it would have caught a bias of 3%.</summary>
public class DistributionTests
{
    private const double PlantedBias = 0.03;

    /// <summary>Standard errors that count as a difference.</summary>
    private const double Threshold = 4;

    /// <summary>Standard errors that the planted bias amounts to, which sets the number of trials.</summary>
    private const double Power = 7.5;

    public static MatrixTheoryData<(int, string), string> SwarmsAndStarts { get; } =
        new([(2, "2,4,4,4"), (3, "1,8,1,1"), (5, "1,6,1,1"), (9, "1,8,1,2")], Starts.All);

    [Theory]
    [MemberData(nameof(SwarmsAndStarts))]
    public void AgreeFromEveryStart((int N, string Multipliers) swarm, string start) =>
        AssertAgree(new TrialSpec(Trials.Model(swarm.N, swarm.Multipliers), 0) { Start = start });

    /// <summary>Some of these would run for ever, and are compared up to a limit.</summary>
    [Theory]
    [InlineData(17, "1,8,2,2", Starts.Cold, 100)]
    [InlineData(33, "0.5,8,1,2", Starts.Leader, 20)]
    [InlineData(6, "0.1,4,1,1", Starts.Cold, 30)] // The leader outruns the phases, and hands out ranks twice.
    [InlineData(7, "1,5,0.1,0.1", Starts.SameRank, 30)] // A reset reaches nobody else.
    [InlineData(4, "1,140,1,1", Starts.MissingRank, 200)] // L exceeds a byte.
    public void AgreeAtAwkwardConstants(int n, string multipliers, string start, int limitOverNSquared) =>
        AssertAgree(new TrialSpec(Trials.Model(n, multipliers), 0) { Start = start, Limit = limitOverNSquared * n * n });

    /// <summary>Short runs, whose end hangs on one mechanism: idle ranks, known coins, a crowd that dies, two phases, two leaders, twins.</summary>
    [Theory]
    [InlineData("1,8,1,1", 90, "rank=1 rank=3 rank=4 rank=5 rank=6 phase=3,alive=24,coin=0")]
    [InlineData("1,8,1,1", 60, "rank=1 rank=4 rank=5 rank=6 phase=2,alive=9,coin=0 phase=2,alive=9,coin=0")]
    [InlineData("1,2,1,1", 30, "rank=5 rank=6 phase=1,alive=6,coin=0 phase=1,alive=6,coin=1 phase=1,alive=5,coin=0 phase=1,alive=6,coin=0 phase=1,alive=6,coin=0 phase=1,alive=6,coin=0")]
    [InlineData("1,3,1,1", 500, "wait=2,alive=9,coin=0 rank=5 rank=6 rank=7 rank=8 phase=1,alive=9,coin=1 phase=1,alive=4,coin=0 phase=2,alive=2,coin=0")]
    [InlineData("1,4,1,1", 90, "rank=1 rank=1 rank=5 phase=1,alive=9,coin=1 phase=1,alive=9,coin=1 elect=12,heads=3,coin=1 phase=3,alive=9,coin=1")]
    [InlineData("1,8,1,0.1", 40, "rank=2 rank=2 rank=2 rank=3 rank=3 rank=1 delay=2,coin=1")]
    public void AgreeFromGivenStates(string multipliers, int limit, string states)
    {
        StableModel model = Trials.Model(states.Split(' ').Length, multipliers);
        AssertAgree(new TrialSpec(model, 0) { States = [.. states.Split(' ').Select(model.Parse)], Limit = limit }, leastTrials: 60_000);
    }

    /// <summary>The first three means are exact, as <c>verify</c> solves them. The others come from an independent simulator, with their standard errors.</summary>
    [Theory]
    [InlineData(2, "2,4,4,4", 40.8801 / 4, 0, 400_000)]
    [InlineData(3, "1,4,1,1", 140.026 / 9, 0, 100_000)]
    [InlineData(4, "1,3,0.5,1", 1228.29 / 16, 0, 20_000)]
    [InlineData(8, "2,4,4,4", 109.3, 0.7, 10_000)]
    [InlineData(16, "2,4,4,4", 68.1, 0.5, 8_000)]
    [InlineData(64, "2,4,4,4", 58.9, 0.5, 4_000)]
    [InlineData(8, "1,8,2,2", 17.86, 0.05, 20_000)]
    [InlineData(16, "1,8,2,2", 22.42, 0.07, 10_000)]
    [InlineData(64, "1,8,2,2", 30.7, 0.1, 4_000)]
    public void MeetsTheKnownMeansFromCold(int n, string multipliers, double meanOverNSquared, double error, int trials)
    {
        Sample sample = new(Trials.Run(new TrialSpec(Trials.Model(n, multipliers), 0), trials).Select(outcome => (double)outcome.Interactions / (n * n)));

        Assert.Equal(meanOverNSquared, sample.Mean, Threshold * double.Hypot(error, sample.StandardError!.Value));
    }

    private static void AssertAgree(TrialSpec spec, int leastTrials = 2_000)
    {
        const int PilotTrials = 1_000;
        Sample pilot = new(Trials.Run(spec with { Seed = 1 << 30 }, PilotTrials).Select(outcome => (double)outcome.Interactions));
        double relativeError = pilot.StandardError!.Value / pilot.Mean;
        int trials = Math.Max(leastTrials, (int)(2 * PilotTrials * Math.Pow(Power * relativeError / PlantedBias, 2)));
        TrialOutcome[] plain = Trials.Run(spec, trials, EngineKind.Plain);
        TrialOutcome[] fast = Trials.Run(spec with { Seed = (ulong)trials }, trials);

        Dictionary<string, Func<TrialOutcome, double>> measures = new()
        {
            ["interactions"] = outcome => outcome.Interactions,
            ["resets"] = outcome => outcome.Resets,
            ["stabilized"] = outcome => outcome.Stabilized ? 1 : 0,
            ["first milestone"] = outcome => outcome.Milestones[0] ?? -1,
            ["second milestone"] = outcome => outcome.Milestones[1] ?? -1,
            ["third milestone"] = outcome => outcome.Milestones[2] ?? -1,
            ["last milestone"] = outcome => outcome.Milestones[3] ?? -1,
        };
        Assert.Empty(measures.Where(measure => Differ(plain.Select(measure.Value), fast.Select(measure.Value))).Select(measure => measure.Key));

        foreach (double factor in (double[])[1 - PlantedBias, 1 + PlantedBias])
        {
            Assert.True(MeansDiffer(new(plain.Select(outcome => (double)outcome.Interactions)), new(fast.Select(outcome => outcome.Interactions * factor))));
        }
    }

    private static bool Differ(IEnumerable<double> first, IEnumerable<double> second) =>
        MeansDiffer(new(first), new(second)) || ShapesDiffer([.. first], [.. second]);

    private static bool MeansDiffer(Sample first, Sample second) =>
        Math.Abs(first.Mean - second.Mean) > Threshold * double.Hypot(first.StandardError!.Value, second.StandardError!.Value);

    /// <summary>Kolmogorov and Smirnov's test for two samples of one size, at about the same level.</summary>
    private static bool ShapesDiffer(double[] first, double[] second)
    {
        double[] values = [.. first, .. second];
        int[] sides = [.. first.Select(_ => 1), .. second.Select(_ => -1)];
        Array.Sort(values, sides);
        for (int i = 0, gap = 0; i < values.Length - 1; i++)
        {
            gap += sides[i];
            if (values[i] < values[i + 1] && Math.Abs(gap) > 2.3 * Math.Sqrt(values.Length))
            {
                return true;
            }
        }

        return false;
    }
}
