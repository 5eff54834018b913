using SwarmRank.Boards.Flash;
using SwarmRank.Cli.Shell;

namespace SwarmRank.Cli.Flash;

internal sealed class FlashView(Terminal terminal, bool asJson)
{
    public static string NameOf(FlashStep step) => step switch
    {
        FlashStep.Runtime => "writing the runtime and the image",
        FlashStep.Image => "writing the image",
        _ => "waiting for it to boot",
    };

    public static string Outcome(FlashResult result) => result.FailedStep is { } step
        ? $"failed while {NameOf(step)}. {result.Error}"
        : $"flashed in {result.Elapsed.TotalSeconds:F0} s, and runs as board {result.Id}.";

    public void ShowRefusal(IReadOnlyList<string> obstacles)
    {
        terminal.Error.WriteLine($"swarmrank: nothing was flashed. {string.Join(' ', obstacles)} To flash anyway, pass --force.");
        if (asJson)
        {
            terminal.WriteJson(new { Version = 1, Refused = obstacles, Boards = Array.Empty<object>(), Commands = Array.Empty<object>() });
        }
    }

    public void ShowCommands(Nanoff nanoff, FlashPlan plan, IReadOnlyList<string> ports)
    {
        terminal.Error.WriteLine("A real run makes the files that these commands name, in a private folder for each port, and then reads each board's log.");
        var commands = ports.Select((port, index) => new { Port = port, Step = plan.Write, Arguments = nanoff.Arguments(plan, Nanoff.Alias(plan, $"swarmrank-{index + 1}"), port) });
        if (asJson)
        {
            terminal.WriteJson(new { Version = 1, nanoff.Program, Commands = commands });
            return;
        }

        foreach (var command in commands)
        {
            terminal.Out.WriteLine(string.Join(' ', command.Arguments.Prepend(nanoff.Program).Select(Quote)));
        }
    }

    public void ShowResults(IReadOnlyList<FlashResult> results)
    {
        if (asJson)
        {
            terminal.WriteJson(new
            {
                Version = 1,
                Boards = results.Select(result => new
                {
                    result.Port,
                    Flashed = result.FailedStep is null,
                    result.FailedStep,
                    result.Error,
                    Seconds = Math.Round(result.Elapsed.TotalSeconds, 1),
                    result.Id,
                    result.Tries,
                }),
            });
            return;
        }

        foreach (FlashResult result in results)
        {
            terminal.Out.WriteLine($"{result.Port}: {Outcome(result)}");
        }

        string[] failed = [.. results.Where(result => result.FailedStep is not null).Select(result => Quote(result.Port))];
        string retry = failed.Length == 0 ? "" : $" Flash the rest with --port {string.Join(' ', failed)}";
        terminal.Out.WriteLine($"Flashed {results.Count - failed.Length} of {results.Count}.{retry}");
    }

    /// <summary>One word, for a POSIX shell or for PowerShell.</summary>
    private static string Quote(string word) => word.All(letter => char.IsAsciiLetterOrDigit(letter) || "-_./:".Contains(letter))
        ? word
        : $"'{word.Replace("'", OperatingSystem.IsWindows() ? "''" : @"'\''")}'";
}
