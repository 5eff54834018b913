using System.Diagnostics;
using SwarmRank.Cli.Shell;
using SwarmRank.Core.Protocols;
using SwarmRank.Experiments;
using SwarmRank.Verification;

namespace SwarmRank.Benchmarks;

/// <summary>The exhaustive check at n = 4: its memory, and what a second core buys.</summary>
internal sealed class VerifyBenchmark : IBenchmark
{
    private const int N = 4;
    private const int Rounds = 3;

    public string Name => "verify";

    public void Run(Scorecard scorecard)
    {
        StableModel model = new(N, Constants.Paper);
        long configurations = new ConfigurationSpace(N, model.Rules.StateCount).Count;
        scorecard.AtMost("verify -n 4, the whole process's peak bytes a configuration", (double)PeakBytes() / configurations, 16);

        (double One, double Two)[] rounds = [.. Enumerable.Range(0, Rounds).Select(_ => (Seconds(model, threads: 1), Seconds(model, threads: 2)))];
        (double one, double two) = (rounds.Min(round => round.One), rounds.Min(round => round.Two));
        Console.WriteLine($"       {configurations:N0} configurations in {one:F2} s on one thread, and {two:F2} s on two");
        scorecard.AtLeast("verify -n 4, speed on two threads over one", one / two, 1.5);
    }

    private static double Seconds(StableModel model, int threads)
    {
        Stopwatch clock = Stopwatch.StartNew();
        Verdict verdict = new Verifier(model.Rules, new Runner(threads), (_, _) => { }).Run(withTimes: false);
        return verdict.SelfStabilizing ? clock.Elapsed.TotalSeconds : throw new InvalidOperationException("The check failed.");
    }

    /// <summary>Of the tool in a process of its own. The system forgets the peak at exit, so it is read until then.</summary>
    private static long PeakBytes()
    {
        using Process tool = Process.Start(new ProcessStartInfo("dotnet", [typeof(App).Assembly.Location, "verify", "-n", $"{N}"])
        {
            RedirectStandardOutput = true,
            RedirectStandardError = true,
        })!;
        long peak = 0;
        while (!tool.WaitForExit(5))
        {
            try
            {
                tool.Refresh();
                peak = Math.Max(peak, tool.PeakWorkingSet64);
            }
            catch (InvalidOperationException) when (tool.HasExited)
            {
                break;
            }
        }

        return tool.ExitCode == ExitCode.Done && peak > 0 ? peak : throw new InvalidOperationException($"No peak was measured. {tool.StandardError.ReadToEnd()}");
    }
}
