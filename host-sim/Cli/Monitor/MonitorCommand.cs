using System.CommandLine;
using System.Diagnostics;
using SwarmRank.Boards;
using SwarmRank.Boards.Logs;
using SwarmRank.Cli.Image;
using SwarmRank.Cli.Shell;
using SwarmRank.Swarm.Trials;

namespace SwarmRank.Cli.Monitor;

internal sealed class MonitorCommand : ISubcommand
{
    private static readonly TimeSpan Tick = TimeSpan.FromMilliseconds(100);

    private readonly Option<string?> _board = ImageOptions.Board("The kind of board, which decides the speed");
    private readonly Option<int?> _baud = Options.Number("--baud", $"The logs' speed. Default: the board's, or {BoardPort.UsualBaud}.", 9600, 5_000_000);
    private readonly Option<bool> _reset = new("--reset") { Description = "Restart the boards first, so that each gives its id and its rank." };
    private readonly Option<bool> _all = new("--all") { Description = "Show the runtime's and the boot loader's lines too." };
    private readonly Option<double?> _limit = Options.Number("--limit", "Stop after this long. Default: at Ctrl-C.", 0, RunPlan.MaxSeconds, "SECONDS");
    private readonly Option<bool> _untilStable = new("--until-stable") { Description = "Stop once the boards hold the ranks 1 to n." };
    private readonly Option<bool> _json = Options.Json();

    public Command Create(Terminal terminal)
    {
        Command command = new("monitor", "Follow the logs of boards on their serial ports, whatever their radio.");
        PortOption portOption = new(command);
        foreach (Option option in (Option[])[_board, _baud, _reset, _all, _limit, _untilStable, _json])
        {
            command.Options.Add(option);
        }

        command.SetAction(parsed =>
        {
            IReadOnlyList<string> ports = portOption.Read(parsed);
            BoardProfile? board = parsed.GetValue(_board) is { } name ? BoardCatalog.Load(name) : null;
            int baud = parsed.GetValue(_baud) ?? (board is null ? BoardPort.UsualBaud : BoardPort.BaudOf(board.Targets[0]));
            LoggedSwarm swarm = new(ports);
            MonitorView view = new(swarm, terminal, parsed.GetValue(_json), parsed.GetValue(_all));
            using (LogFollower follower = new(ports, baud, parsed.GetValue(_reset)))
            {
                view.ShowEnd(Follow(follower, swarm, view, parsed, terminal.Cancellation));
            }

            // Ctrl-C is how an open-ended monitor is meant to end.
            bool hasGoal = parsed.GetValue(_untilStable) || parsed.GetValue(_limit) is not null;
            return swarm.IsRanked || !hasGoal ? ExitCode.Done : ExitCode.AnswerIsNo;
        });
        return command;
    }

    /// <summary>Returns the seconds that it followed for.</summary>
    private double Follow(LogFollower follower, LoggedSwarm swarm, MonitorView view, ParseResult parsed, CancellationToken cancellation)
    {
        double limit = parsed.GetValue(_limit) ?? double.PositiveInfinity;
        bool untilStable = parsed.GetValue(_untilStable);
        Stopwatch clock = Stopwatch.StartNew();
        while (!cancellation.IsCancellationRequested && clock.Elapsed.TotalSeconds < limit && !(untilStable && swarm.IsRanked))
        {
            if (follower.Next(Tick) is { } news)
            {
                swarm.Enter(news);
                view.Show(news, clock.Elapsed.TotalSeconds);
            }

            view.ExplainSilence(clock.Elapsed.TotalSeconds, wasReset: parsed.GetValue(_reset));
        }

        return clock.Elapsed.TotalSeconds;
    }
}
