using System.CommandLine;
using SwarmRank.Boards;
using SwarmRank.Boards.Flash;
using SwarmRank.Boards.Images;
using SwarmRank.Boards.Logs;
using SwarmRank.Boards.Runtimes;
using SwarmRank.Boards.Tools;
using SwarmRank.Cli.Image;
using SwarmRank.Cli.Shell;
using SwarmRank.Core;
using SwarmRank.Core.Protocols;

namespace SwarmRank.Cli.Flash;

internal sealed class FlashCommand : ISubcommand
{
    private readonly Option<bool> _yes = new("--yes") { Description = "Consent to --erase without being asked." };
    private readonly Option<bool> _force = new("--force") { Description = "Flash a swarm that outgrows the profile's heap, or whose constants have a trap." };
    private readonly Option<bool> _dryRun = new("--dry-run") { Description = "Check the options and print nanoff's commands. Downloads nothing, and touches no board." };
    private readonly Option<string?> _nanoff = Options.Path("--nanoff", "The nanoff to run. Default: the installed one.");
    private readonly Option<bool> _json = Options.Json();

    public Command Create(Terminal terminal)
    {
        Command command = new("flash", "Take ESP32 boards from blank to running: write the runtime and the image with nanoff, and see each board boot.");
        PortOption portOption = new(command);
        ImageOptions imageOptions = new(command);
        RuntimeOptions runtimeOptions = new(command, "The runtime's zip, to flash without the internet. Default: the newest is downloaded.");
        FlashOptions flashOptions = new(command);
        foreach (Option option in (Option[])[_yes, _force, _dryRun, _nanoff, _json])
        {
            command.Options.Add(option);
        }

        command.SetAction(parsed =>
        {
            IReadOnlyList<string> ports = portOption.Read(parsed);
            ImageRequest request = imageOptions.Read(parsed, terminal);
            RuntimeChoice runtime = runtimeOptions.Read(parsed, request.Board);
            FlashPlan plan = flashOptions.Plan(parsed, request.Board, runtime.Target);
            FlashView view = new(terminal, parsed.GetValue(_json));
            IReadOnlyList<string> obstacles = imageOptions.Obstacles(parsed, request, terminal);
            if (obstacles.Count > 0 && !parsed.GetValue(_force))
            {
                view.ShowRefusal(obstacles);
                return ExitCode.AnswerIsNo;
            }

            bool setsUpBoard = plan.Write == FlashStep.Runtime;
            if (setsUpBoard && request.Radio == Radios.Udp && !imageOptions.NamesNetwork(parsed))
            {
                throw new InputException("the udp radio needs --wifi NETWORK. To keep the boards' present settings, pass --image-only.");
            }

            ImageSteps.Warn(request, obstacles.Concat(SurplusOf(ports.Count, request.Nodes)), terminal, ports.Count);
            Nanoff? nanoff = FindNanoff(parsed, terminal);
            if (!setsUpBoard && nanoff is { CanWriteImageAlone: false })
            {
                terminal.Error.WriteLine($"nanoff {nanoff.Version} cannot write an image alone, so the runtime is written again too. The boards' settings stay.");
                plan = plan with { Write = FlashStep.Runtime };
            }

            if (parsed.GetValue(_dryRun))
            {
                Esp32Runtime? named = runtime.File is null ? null : new(RuntimeImage.Load(runtime.File, request.Board), request.Board);
                view.ShowCommands(nanoff ?? Nanoff.Assumed, plan.For(named), ports);
                return ExitCode.Done;
            }

            if (nanoff is null)
            {
                throw new ToolException($"nanoff is not installed. Run: {Nanoff.InstallCommand}");
            }

            if (plan.Erases && !parsed.GetValue(_yes))
            {
                new Questions(terminal).RequireConsentToErase(ports);
            }

            request = request with { Wifi = imageOptions.AskWifi(parsed, request, setsUpBoard, terminal) };
            FlashResult[] results = FlashDisplay.Run(Prepare(nanoff, plan, request, runtime, terminal), ports, terminal);
            view.ShowResults(results);
            return results.All(result => result.FailedStep is null) ? ExitCode.Done : ExitCode.ToolFailed;
        });
        return command;
    }

    private static IEnumerable<string> SurplusOf(int ports, NodeSetup nodes) =>
        ports <= nodes.MaxBoards ? []
        : nodes.Auto is null ? [$"There are {ports} ports for a swarm of {nodes.MaxBoards}. It ranks only while exactly {nodes.MaxBoards} boards are on."]
        : [$"There are {ports} ports, and the swarm ranks only while at most {nodes.MaxBoards} boards are on. Raise --max-boards."];

    /// <summary>Does all that can fail before a board is touched.</summary>
    private static Flasher Prepare(Nanoff nanoff, FlashPlan plan, ImageRequest request, RuntimeChoice choice, Terminal terminal)
    {
        RuntimeImage? runtime = plan.Write == FlashStep.Runtime
            ? choice.Obtain(terminal.Error.WriteLine, terminal.Cancellation)
            : choice.AtHand(terminal.Error.WriteLine, terminal.Cancellation);
        Esp32Runtime? layout = runtime is null ? null : new Esp32Runtime(runtime, request.Board);
        DeploymentImage image = ImageSteps.Build(request.ForRuntime(runtime, layout), terminal);
        return image.Fits
            ? new Flasher(nanoff, plan.For(layout), layout, image, new BootCheck(request.Nodes, BoardPort.BaudOf(plan.Target)))
            : throw new InputException($"the image takes {image.Bytes.Length:N0} bytes, and the partition of {request.Board.Name} holds {image.PartitionSize:N0}. Check the profile's deploy-size.");
    }

    private Nanoff? FindNanoff(ParseResult parsed, Terminal terminal) =>
        (parsed.GetValue(_nanoff) is { } named ? Path.GetFullPath(named) : ExternalTool.Find("nanoff")) is { } path ? Nanoff.Identify(path, terminal.Cancellation) : null;
}
