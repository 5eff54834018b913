using SwarmRank.Boards.Logs;
using SwarmRank.Cli.Shell;

namespace SwarmRank.Cli.Monitor;

/// <summary>The boards' lines as they come, each with its time and its port, and at the end where each board stands.</summary>
internal sealed class MonitorView(LoggedSwarm swarm, Terminal terminal, bool asJson, bool showsAll)
{
    private const double QuietSeconds = 3;
    private const double BootSeconds = 15;

    private readonly int _portWidth = swarm.Boards.Max(board => board.Port.Length);
    private readonly HashSet<string> _heard = [];
    private readonly HashSet<string> _unplugged = [];
    private bool _wasRanked;
    private bool _hasExplainedSilence;

    /// <summary>With <c>--json</c>, standard output holds the document alone.</summary>
    private TextWriter Log => asJson ? terminal.Error : terminal.Out;

    public void Show(PortEvent news, double seconds)
    {
        if (TextOf(news) is { } text)
        {
            Write(seconds, news.Port, text);
        }

        if (news.Line is { IsOurs: true })
        {
            _heard.Add(news.Port);
        }

        if (swarm.IsRanked != _wasRanked)
        {
            _wasRanked = swarm.IsRanked;
            Write(seconds, "", _wasRanked ? $"The swarm is ranked, and its leader is on {swarm.Boards.Single(board => board.Rank == 1).Port}." : "The swarm is no longer ranked.");
        }
    }

    /// <summary>Says once why some boards may have written nothing.</summary>
    public void ExplainSilence(double seconds, bool wasReset)
    {
        if (_hasExplainedSilence || seconds < (wasReset ? BootSeconds : QuietSeconds))
        {
            return;
        }

        _hasExplainedSilence = true;
        if (swarm.Boards.Select(board => board.Port).Except(_heard).ToArray() is [_, ..] silent)
        {
            terminal.Error.WriteLine($"Nothing yet from {string.Join(", ", silent)}. " + (wasReset
                ? $"Check the speed with --board or --baud (an Atom logs at {BoardPort.SlowBaud}), and see every line with --all."
                : "A board logs only changes. With --reset, each restarts and gives its id and its rank."));
        }
    }

    public void ShowEnd(double seconds)
    {
        if (asJson)
        {
            terminal.WriteJson(new { Version = 1, Command = "monitor", Seconds = Math.Round(seconds, 1), Stable = swarm.IsRanked, swarm.Boards });
            return;
        }

        terminal.Out.WriteLine();
        foreach (LoggedBoard board in swarm.Boards)
        {
            string standing = !board.Connected ? "unplugged" : board.Rank switch { null => "rank unknown", 0 => "no rank", int rank => $"rank {rank}" };
            terminal.Out.WriteLine($"{board.Port.PadRight(_portWidth)}  {board.Id,-8}  {standing}");
        }
    }

    private string? TextOf(PortEvent news) => news switch
    {
        { Line: { } line } => line.IsOurs || line.IsCrash || showsAll ? line.Text : null,
        { IsConnected: false } => _unplugged.Add(news.Port) ? "is unplugged" : null,
        _ => _unplugged.Remove(news.Port) ? "is plugged in again" : null,
    };

    private void Write(double seconds, string port, string text) => Log.WriteLine($"{seconds,7:F1}  {port.PadRight(_portWidth)}  {text}");
}
