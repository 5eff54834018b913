using System.Diagnostics;
using System.Globalization;
using System.Text.Json;
using SwarmRank.Boards.Tools;
using SwarmRank.Core;

namespace SwarmRank.Benchmarks;

/// <param name="ProcessorSeconds">Of the tool and all that it started.</param>
/// <param name="VirtualSeconds">For each trial.</param>
internal sealed record TimedRun(double ProcessorSeconds, double WallSeconds, double[] VirtualSeconds, bool HasStabilized);

/// <summary>One release of swarmrank, run as a user would run it. Linux only.</summary>
internal sealed class TimedTool(string assembly, string cache)
{
    private const double TicksPerSecond = 100;

    public TimedRun Run(string options)
    {
        double before = FinishedChildrenSeconds();
        Stopwatch wall = Stopwatch.StartNew();
        using Process tool = Process.Start(new ProcessStartInfo(ExternalTool.Dotnet, [assembly, "run", "--json", .. options.Split(' ')])
        {
            RedirectStandardOutput = true,
            RedirectStandardError = true,
            Environment = { [BuildCache.Variable] = cache },
        })!;
        Task<string> output = tool.StandardOutput.ReadToEndAsync();
        Task<string> error = tool.StandardError.ReadToEndAsync();

        // The tool kills its Renode, and then the system may credit that time to nobody. So each is read while it lives.
        Dictionary<int, double> seen = [];
        while (!tool.WaitForExit(TimeSpan.FromMilliseconds(50)))
        {
            Sample(tool.Id, seen);
        }

        double processorSeconds = Math.Max(seen.Values.Sum(), FinishedChildrenSeconds() - before);
        if (tool.ExitCode > 1)
        {
            throw new ToolException($"{assembly} run {options} failed: {error.Result}");
        }

        using JsonDocument result = JsonDocument.Parse(output.Result);
        double[] seconds = [.. result.RootElement.GetProperty("trials").EnumerateArray().Select(trial => trial.GetProperty("seconds").GetDouble())];
        return new TimedRun(processorSeconds, wall.Elapsed.TotalSeconds, seconds, tool.ExitCode == 0);
    }

    private static double FinishedChildrenSeconds() => SecondsIn("/proc/self/stat", firstField: 16);

    /// <summary>Notes the own time of a process and of each of its descendants.</summary>
    private static void Sample(int process, Dictionary<int, double> seen)
    {
        try
        {
            seen[process] = SecondsIn($"/proc/{process}/stat", firstField: 14);
            foreach (string child in Directory.GetDirectories($"/proc/{process}/task").SelectMany(task => File.ReadAllText($"{task}/children").Split(' ', StringSplitOptions.RemoveEmptyEntries)))
            {
                Sample(int.Parse(child, CultureInfo.InvariantCulture), seen);
            }
        }
        catch (IOException)
        {
            // It has just ended, and its last sample stands.
        }
    }

    /// <summary>User and system time, which are neighbours. Fields count from 1, and the second is a name that may hold spaces.</summary>
    private static double SecondsIn(string stat, int firstField) =>
        File.ReadAllText(stat).Split(") ")[^1].Split(' ').Skip(firstField - 3).Take(2).Sum(ticks => long.Parse(ticks, CultureInfo.InvariantCulture)) / TicksPerSecond;
}
