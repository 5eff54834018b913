using System.CommandLine;
using SwarmRank.Boards;
using SwarmRank.Boards.Budget;
using SwarmRank.Boards.Images;
using SwarmRank.Cli.Shell;
using SwarmRank.Core;
using SwarmRank.Core.Protocols;
using SwarmRank.Link;
using SwarmRank.Verification;

namespace SwarmRank.Cli.Image;

/// <summary>The options that decide what goes into an image.</summary>
internal sealed class ImageOptions
{
    private readonly Option<string?> _board = Board("The board");
    private readonly Option<int?> _size = Options.Size("The exact number of boards. Without it, they count themselves, as with --auto.", EncounterLink.MaxBoards);
    private readonly Option<string?> _radio = Radio();
    private readonly Option<string?> _wifi = Options.Text("--wifi", "The network for the udp radio. Its password is asked for, or read from standard input.", "NETWORK");
    private readonly Option<int?> _swarm = Options.Number("--swarm", $"Keeps swarms on one network apart. Default: {NodeSetup.DefaultSwarmId}.", 0, Frame.MaxSwarmId, "ID");
    private readonly Option<int?> _udpPort = Options.Number("--udp-port", $"The UDP radio's port. Default: {ImageRequest.DefaultUdpPort}.", 1, 65535);
    private readonly NodeSetupOptions _nodes;

    public ImageOptions(Command command)
    {
        _board.Required = true;
        foreach (Option option in (Option[])[_board, _size, _radio, _wifi, _swarm, _udpPort])
        {
            command.Options.Add(option);
        }

        _nodes = new NodeSetupOptions(command, EncounterLink.MaxBoards);
    }

    public static Option<string?> Board(string purpose) =>
        Options.Path("--board", $"{purpose}. Name a shipped one, or give a profile of your own.", "NAME|FILE");

    public static Option<string?> Radio() => Options.Choice("--radio", "The radio; espnow is experimental. Default: the first in the board's profile.", Radios.Names);

    /// <summary>The request without its runtime and its Wi-Fi settings, which take a download and a question.</summary>
    public ImageRequest Read(ParseResult parsed, Terminal terminal)
    {
        BoardProfile board = BoardCatalog.Load(parsed.GetValue(_board)!);
        NodeSetup nodes = _nodes.Read(parsed, parsed.GetValue(_size), terminal) with { SwarmId = parsed.GetValue(_swarm) ?? NodeSetup.DefaultSwarmId };
        ImageRequest request = new(board, nodes)
        {
            Radio = parsed.GetValue(_radio) ?? board.Radios[0],
            UdpPort = parsed.GetValue(_udpPort) ?? ImageRequest.DefaultUdpPort,
        };
        if (parsed.GetValue(_wifi) is { } network)
        {
            WifiSettings.CheckName(request.Radio == Radios.Udp ? network : throw new InputException($"--wifi: the {request.Radio} radio joins no network. Drop the option."));
        }

        return request;
    }

    public bool NamesNetwork(ParseResult parsed) => parsed.GetValue(_wifi) is not null;

    /// <summary>Asks for the password of a named network. Null keeps the board's settings.</summary>
    /// <param name="setsUpBoard">The runtime is written too, so ESP-NOW clears a stored network.</param>
    public WifiSettings? AskWifi(ParseResult parsed, ImageRequest request, bool setsUpBoard, Terminal terminal) => parsed.GetValue(_wifi) is { } network
        ? WifiSettings.Join(network, new Questions(terminal).Password(network))
        : setsUpBoard && request.Radio == Radios.EspNow ? WifiSettings.NoNetwork : null;

    public IReadOnlyList<string> Obstacles(ParseResult parsed, ImageRequest request, Terminal terminal)
    {
        NodeSetup nodes = request.Nodes;
        BudgetLimits limits = new(null, request.Board, request.Radio, nodes.Pairing) { Auto = nodes.Auto, Key = nodes.Key };
        ProtocolChoice protocol = _nodes.Protocol(parsed, nodes.Auto is not null);
        return [.. ((string?[])[limits.DescribeShortfall(protocol, nodes.MaxBoards), new TrapCheck(protocol, terminal.Cancellation).Describe(nodes)]).OfType<string>()];
    }
}
