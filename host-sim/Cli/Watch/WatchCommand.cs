using System.CommandLine;
using SwarmRank.Boards.Images;
using SwarmRank.Cli.Live;
using SwarmRank.Cli.Shell;
using SwarmRank.Core;
using SwarmRank.Core.Protocols;
using SwarmRank.Link;
using SwarmRank.Swarm;
using SwarmRank.Swarm.Trials;
using SwarmRank.Swarm.Views;
using SwarmRank.Watch;
using SwarmRank.Web;

namespace SwarmRank.Cli.Watch;

internal sealed class WatchCommand : ISubcommand
{
    private readonly Option<string?> _interface = Options.Path("--interface", "The network interface that the boards are on, by name or IPv4 address.", "NAME|IP");
    private readonly Option<int?> _size = Options.Size($"The number of boards that the swarm is set up for, up to {RunPlan.MaxBoards}. Without it, watch finds the swarms by itself.", RunPlan.MaxBoards);
    private readonly Option<int?> _swarm = Options.Number("--swarm", $"The swarm's id. Default: {NodeSetup.DefaultSwarmId} with -n or --join, and otherwise the swarm with the most boards.", 0, Frame.MaxSwarmId, "ID");
    private readonly Option<int?> _udpPort = Options.Number("--udp-port", $"The swarm's port. Default: {ImageRequest.DefaultUdpPort}.", 1, 65535);
    private readonly Option<int?> _join = Options.Number("--join", "Add this many virtual boards to the swarm. Without -n, they count themselves.", 0, RunPlan.MaxBoards, "K");
    private readonly Option<double?> _limit = Options.Number("--limit", "Stop after this long. Default: at Ctrl-C.", 0, RunPlan.MaxSeconds, "SECONDS");
    private readonly Option<bool> _untilStable = new("--until-stable") { Description = "Stop once the swarm is stable." };
    private readonly Option<bool> _json = Options.Json();

    public Command Create(Terminal terminal)
    {
        Command command = new("watch", "Follow a physical swarm over UDP, in the terminal or on a web page.") { _interface, _size, _swarm, _udpPort, _join, _limit, _untilStable, _json };
        NodeSetupOptions nodes = new(command, RunPlan.MaxBoards);
        WebOptions web = new(command);
        command.SetAction(parsed =>
        {
            int join = parsed.GetValue(_join) ?? 0;
            WatchTarget target = ReadTarget(parsed, nodes, join, terminal);
            SwarmNetwork network = SwarmNetwork.Find(
                parsed.GetValue(_interface) ?? throw new InputException($"--interface is required. Choose from: {SwarmNetwork.Choices}."),
                parsed.GetValue(_udpPort) ?? ImageRequest.DefaultUdpPort);
            using SwarmWatch watch = new(target, network, join);
            using PageServer? page = web.Serve(parsed, target.Nodes is { } known ? $"Swarm {known.SwarmId} on {network.Name}, {known.Title()}" : $"The swarm on {network.Name}", terminal);
            SwarmView last = Follow(watch, page, parsed, terminal);
            if (parsed.GetValue(_json))
            {
                terminal.WriteJson(new { Version = 1, Command = "watch", Swarm = last, Found = watch.Lookout.Found(last.Seconds), watch.Lookout.RejectedFrames });
            }
            else if (!terminal.ErrorIsScreen || !terminal.OutIsScreen)
            {
                terminal.Results.Write(LiveTable.InFull(last));
            }

            // Ctrl-C is how an open-ended watch is meant to end.
            bool hasGoal = parsed.GetValue(_untilStable) || parsed.GetValue(_limit) is not null;
            return last.IsStable || !hasGoal ? ExitCode.Done : ExitCode.AnswerIsNo;
        });
        return command;
    }

    private WatchTarget ReadTarget(ParseResult parsed, NodeSetupOptions options, int join, Terminal terminal)
    {
        if (parsed.GetValue(_size) is null && join == 0)
        {
            // The constants that --auto implies are tried too, since nothing says yet which kind of swarm is there.
            ProtocolChoice[] hints = [options.Protocol(parsed, isAuto: true), options.Protocol(parsed, isAuto: false)];
            hints[0].Build(RunPlan.MaxBoards).ForBoards();
            return new WatchTarget { SwarmId = parsed.GetValue(_swarm), OnlyAuto = options.Auto(parsed) is true, Hints = hints, Key = options.Key(parsed, terminal) };
        }

        NodeSetup nodes = options.Read(parsed, parsed.GetValue(_size), terminal) with { SwarmId = parsed.GetValue(_swarm) ?? NodeSetup.DefaultSwarmId };
        nodes.Model.ForBoards();
        return join <= nodes.MaxBoards ? WatchTarget.Exactly(nodes)
            : throw new InputException(nodes.Auto is null
                ? $"--join {join} is more than the swarm's {nodes.MaxBoards} boards. -n counts the real and the virtual boards together."
                : $"--join {join} is more than the {nodes.MaxBoards} boards that the swarm has room for. Give the --max-boards that was flashed.");
    }

    private SwarmView Follow(SwarmWatch watch, PageServer? page, ParseResult parsed, Terminal terminal)
    {
        double limit = parsed.GetValue(_limit) ?? double.PositiveInfinity;
        bool untilStable = parsed.GetValue(_untilStable);
        return LiveTable.Show(terminal, show => watch.Run(
            view =>
            {
                show(view);
                page?.Show(view);
                return view.Seconds < limit && !(untilStable && view.IsStable);
            },
            terminal.Cancellation));
    }
}
