using System.Diagnostics;
using SwarmRank.Boards.Tools;
using SwarmRank.Core;

namespace SwarmRank.Benchmarks;

/// <summary>The peak memory of a whole <c>swarmrank report</c> process, over the rows of the largest sweep.</summary>
internal sealed class ReportBenchmark : IBenchmark
{
    private const int Rows = 1_000_000;

    public string Name => "report";

    public void Run(Scorecard scorecard)
    {
        using PrivateFolder folder = new("report");
        foreach ((string sweep, string file) in ((string, string)[])[("simulate", "ideal.csv"), ("simulate", "ideal.jsonl"), ("run --pairing thrifty", "radio.csv")])
        {
            PeakBytes(folder, $"{sweep} -n 2,3 --protocol cai-izumi-wada --trials {Rows / 2} --seed 1 --output {file}");
            scorecard.AtMost($"{file}: bytes a row, the runtime and the plots included", (double)PeakBytes(folder, $"report {file} --force") / Rows, 300);
        }
    }

    private static long PeakBytes(PrivateFolder folder, string command)
    {
        string tool = typeof(Cli.Shell.App).Assembly.Location;
        using Process process = Process.Start(new ProcessStartInfo(ExternalTool.Dotnet, [tool, .. command.Split(' ')]) { WorkingDirectory = folder.Root, RedirectStandardOutput = true })!;
        process.BeginOutputReadLine();
        long peak = 0;
        while (!process.WaitForExit(20))
        {
            try
            {
                process.Refresh();
                peak = Math.Max(peak, process.PeakWorkingSet64);
            }
            catch (InvalidOperationException)
            {
                // It has just ended.
            }
        }

        return process.ExitCode == 0 ? peak : throw new ToolException($"swarmrank {command} failed.");
    }
}
