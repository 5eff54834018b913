using System.CommandLine;
using SwarmRank.Analysis.Budget;
using SwarmRank.Boards;
using SwarmRank.Boards.Images;
using SwarmRank.Cli.Shell;
using SwarmRank.Core;
using SwarmRank.Link;

namespace SwarmRank.Cli.Image;

/// <summary>The options that decide what goes into an image.</summary>
internal sealed class ImageOptions
{
    private readonly Option<string?> _board = Board("The board");
    private readonly Option<int?> _size = Options.Size("The number of boards in the swarm.", EncounterLink.MaxBoards);
    private readonly Option<string?> _radio = Radio();
    private readonly Option<string?> _wifi = Options.Text("--wifi", "The network for the udp radio. Its password is asked for, or read from standard input.", "NETWORK");
    private readonly Option<int?> _swarm = Options.Number("--swarm", $"Keeps swarms on one network apart. Default: {ImageRequest.DefaultSwarmId}.", 0, Frame.MaxSwarmId, "ID");
    private readonly Option<int?> _udpPort = Options.Number("--udp-port", $"The UDP radio's port. Default: {ImageRequest.DefaultUdpPort}.", 1, 65535);
    private readonly PairingOption _pairing;
    private readonly ProtocolOptions _protocol;

    public ImageOptions(Command command)
    {
        _board.Required = true;
        _size.Required = true;
        foreach (Option option in (Option[])[_board, _size, _radio, _wifi, _swarm, _udpPort])
        {
            command.Options.Add(option);
        }

        _pairing = new PairingOption(command);
        _protocol = new ProtocolOptions(command);
    }

    public static Option<string?> Board(string purpose) =>
        Options.Path("--board", $"{purpose}: {string.Join(", ", BoardCatalog.Names)}, or a profile of your own.", "NAME|FILE");

    public static Option<string?> Radio() => Options.Choice("--radio", "The radio; espnow is experimental. Default: the first in the board's profile.", Radios.Names);

    /// <summary>The request without its runtime and its Wi-Fi settings, which take a download and a question.</summary>
    public ImageRequest Read(ParseResult parsed)
    {
        BoardProfile board = BoardCatalog.Load(parsed.GetValue(_board)!);
        ImageRequest request = new(board, _protocol.Read(parsed).Build(parsed.GetValue(_size)!.Value))
        {
            Radio = parsed.GetValue(_radio) ?? board.Radios[0],
            Pairing = _pairing.Read(parsed),
            SwarmId = parsed.GetValue(_swarm) ?? ImageRequest.DefaultSwarmId,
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

    public IReadOnlyList<string> Obstacles(ParseResult parsed, ImageRequest request, Terminal terminal) =>
        new Preflight(_protocol.Read(parsed), request.Protocol.N, new BudgetLimits(null, request.Board, request.Radio, request.Pairing), terminal.Cancellation).Obstacles();
}
