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
using SwarmRank.Watch.Page;

namespace SwarmRank.Cli.Watch;

internal sealed class WatchCommand : ISubcommand
{
    private readonly Option<string?> _interface = Options.Path("--interface", "The network interface that the boards are on, by name or IPv4 address.", "NAME|IP");
    private readonly Option<int?> _size = Options.Size($"The number of boards that the swarm is set up for, up to {RunPlan.MaxBoards}.", RunPlan.MaxBoards);
    private readonly Option<int?> _swarm = Options.Number("--swarm", $"The swarm's id. Default: {ImageRequest.DefaultSwarmId}.", 0, Frame.MaxSwarmId, "ID");
    private readonly Option<int?> _udpPort = Options.Number("--udp-port", $"The swarm's port. Default: {ImageRequest.DefaultUdpPort}.", 1, 65535);
    private readonly Option<int?> _join = Options.Number("--join", "Add this many virtual boards to the swarm.", 0, RunPlan.MaxBoards, "K");
    private readonly Option<double?> _limit = Options.Number("--limit", "Stop after this long. Default: at Ctrl-C.", 0, RunPlan.MaxSeconds, "SECONDS");
    private readonly Option<bool> _untilStable = new("--until-stable") { Description = "Stop once the swarm is stable." };
    private readonly Option<bool> _json = Options.Json();

    public Command Create(Terminal terminal)
    {
        _size.Required = true;
        Command command = new("watch", "Follow a physical swarm over UDP, in the terminal or on a web page.") { _interface, _size, _swarm, _udpPort, _join, _limit, _untilStable, _json };
        PairingOption pairing = new(command);
        ProtocolOptions protocol = new(command);
        WebOptions web = new(command);
        command.SetAction(parsed =>
        {
            ProtocolModel model = protocol.Read(parsed).Build(parsed.GetValue(_size)!.Value).ForBoards();
            int swarmId = parsed.GetValue(_swarm) ?? ImageRequest.DefaultSwarmId;
            int join = parsed.GetValue(_join) ?? 0;
            if (join > model.N)
            {
                throw new InputException($"--join {join} is more than the swarm's {model.N} boards. -n counts the real and the virtual boards together.");
            }

            SwarmNetwork network = SwarmNetwork.Find(
                parsed.GetValue(_interface) ?? throw new InputException($"--interface is required. Choose from: {SwarmNetwork.Choices}."),
                parsed.GetValue(_udpPort) ?? ImageRequest.DefaultUdpPort);
            using SwarmWatch watch = new(model, swarmId, network, join, pairing.Read(parsed));
            using PageServer? page = web.Serve(parsed, $"Swarm {swarmId} on {network.Name}, {model.Title()}", terminal);
            SwarmView last = Follow(watch, page, parsed, terminal);
            if (parsed.GetValue(_json))
            {
                terminal.WriteJson(new { Version = 1, Command = "watch", Swarm = last });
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
