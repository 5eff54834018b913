using SwarmRank.Boards.Tools;
using SwarmRank.Core;

namespace SwarmRank.Benchmarks;

/// <summary>What <c>run --on renode</c> costs, against the release a4dac96.</summary>
internal sealed class RenodeBenchmark : IBenchmark
{
    private const string ReleaseVariable = "SWARMRANK_A4DAC96";
    private const string Swarm = "-n 32 --constants tuned --seed 1";
    private const string SmallRun = "--on renode -n 4 --constants tuned --seed 1 --limit 0.1";

    // Virtual seconds. What lies between them is free of the start, and of the first hellos.
    private const int ShortLimit = 1;
    private const int LongLimit = 5;

    private const int VirtualTrials = 31;
    private const int Starts = 3;

    public string Name => "renode";

    public void Run(Scorecard scorecard)
    {
        using PrivateFolder cache = new("benchmark");
        TimedTool release = new(FindRelease(), cache.Root);
        TimedTool present = new(Path.Combine(AppContext.BaseDirectory, "swarmrank.dll"), cache.Root);

        CompareStarts(scorecard, release, present);
        double before = MeasureUniform("a4dac96", release);

        // Both limits must find the image in the cache, or its build would count against the difference.
        present.Run($"--on renode {Swarm} --limit 0.004");
        double now = MeasureUniform("now", present);
        scorecard.AtMost("processor time for a virtual second of 32 uniform boards, over a4dac96's", now / before, 0.5);
        CompareRankings(scorecard, release, present);
    }

    private static string FindRelease() => OperatingSystem.IsLinux() && Environment.GetEnvironmentVariable(ReleaseVariable) is { } path && File.Exists(path)
        ? path
        : throw new ToolException(
            $"This benchmark needs Linux, and the release to compare with. Run 'git worktree add ../a4dac96 a4dac96' and 'dotnet build ../a4dac96/host-sim/Cli', "
            + $"and set {ReleaseVariable} to ../a4dac96/artifacts/bin/SwarmRank.Cli/debug/swarmrank.dll.");

    private static void CompareStarts(Scorecard scorecard, TimedTool release, TimedTool present)
    {
        Console.WriteLine($"first start: {Describe(present.Run(SmallRun))}");
        List<(TimedRun Before, TimedRun Now)> rounds = [];
        for (int round = 0; round < Starts; round++)
        {
            rounds.Add((release.Run(SmallRun), present.Run(SmallRun)));
            Console.WriteLine($"later start: a4dac96 {Describe(rounds[^1].Before)}; now {Describe(rounds[^1].Now)}");
        }

        scorecard.AtMost("processor time of a second start, over a4dac96's", Median(rounds.Select(round => round.Now.ProcessorSeconds / round.Before.ProcessorSeconds)), 0.5);
        scorecard.AtMost("wall time of a second start, over a4dac96's", Median(rounds.Select(round => round.Now.WallSeconds / round.Before.WallSeconds)), 0.5);
    }

    private static double MeasureUniform(string name, TimedTool tool)
    {
        double brief = tool.Run($"--on renode {Swarm} --limit {ShortLimit}").ProcessorSeconds;
        double longer = tool.Run($"--on renode {Swarm} --limit {LongLimit}").ProcessorSeconds;
        double perSecond = (longer - brief) / (LongLimit - ShortLimit);
        Console.WriteLine($"32 uniform boards, {name}: {brief:F1} processor seconds to {ShortLimit} s and {longer:F1} to {LongLimit} s, so {perSecond:F2} a virtual second");
        return perSecond;
    }

    private static void CompareRankings(Scorecard scorecard, TimedTool release, TimedTool present)
    {
        double now = MeasureRanking("32 thrifty boards", present, $"{Swarm} --pairing thrifty");
        double before = MeasureRanking("32 boards of a4dac96", release, Swarm);
        scorecard.AtMost("processor time to rank 32 thrifty boards, over a4dac96's", now / before, 0.25);
    }

    /// <summary>One seed may be lucky, so the usual virtual time is shown beside it.</summary>
    private static double MeasureRanking(string name, TimedTool tool, string options)
    {
        TimedRun run = tool.Run($"--on renode {options}");
        double usual = Median(tool.Run($"{options} --trials {VirtualTrials}").VirtualSeconds);
        Console.WriteLine($"{name} ran for {run.VirtualSeconds[0]:F1} s (the median on virtual boards is {usual:F1} s): {Describe(run)}");
        return run.HasStabilized ? run.ProcessorSeconds : throw new ToolException($"{name} did not rank.");
    }

    private static string Describe(TimedRun run) => $"{run.ProcessorSeconds:F1} processor seconds and {run.WallSeconds:F1} wall seconds";

    private static double Median(IEnumerable<double> values) => values.Order().ElementAt(values.Count() / 2);
}
