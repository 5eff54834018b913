using SwarmRank.Boards.Runtimes;
using SwarmRank.Core;
using SwarmRank.Core.Protocols;

namespace SwarmRank.Boards.Images;

/// <summary>Everything that goes into an image.</summary>
internal sealed record ImageRequest(BoardProfile Board, NodeSetup Nodes)
{
    public const int DefaultUdpPort = Drivers.UdpRadio.DefaultPort;

    public FirmwareRecipe Recipe { get; } = Nodes.Model.Firmware
        ?? throw new InputException($"--protocol: '{Nodes.Model.Name}' runs in the simulator only, and not on boards. Choose another.");

    public string Radio { get; init => field = Board.ChooseRadio(value); } = Board.Radios[0];

    public int UdpPort { get; init; } = DefaultUdpPort;

    /// <summary>The runtime whose native checksums decide the libraries' releases. Null takes the pinned ones.</summary>
    public RuntimeImage? Runtime { get; init; }

    /// <summary>What the board stores when it boots. The image then holds the password. Null keeps the board's settings.</summary>
    public WifiSettings? Wifi { get; init; }

    public bool HoldsPassword => Wifi is { Password.Length: > 0 };

    public bool HoldsKey => Nodes.Key is not null;
}
