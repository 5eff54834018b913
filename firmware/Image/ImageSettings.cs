using SwarmRank.Link;
using SwarmRank.Node;
using SwarmRank.Protocol;

namespace SwarmRank.Firmware;

/// <summary>The swarm's and the board's settings. <c>swarmrank image</c> compiles a copy with every value replaced.</summary>
internal static class ImageSettings
{
    public const int SwarmId = 1;
    public const bool IsAuto = false;

    // The fixed size, or the largest.
    public const int Boards = 8;
    public const int UdpPort = 47474;
    public const PairingKind Pairing = PairingKind.Uniform;

    // A pin that the board lacks is -1.
    public const int LedPin = -1;
    public const int SecondLedPin = -1;
    public const int LedCount = 1;
    public const int SpareOutputPin = -1;
    public const int SpareInputPin = -1;
    public const int ButtonPin = -1;
    public const bool ButtonActiveLow = true;

    public const string SerialPort = "COM1";
    public const int SerialBaud = 115200;
    public const int SerialTxPin = -1;
    public const int SerialRxPin = -1;

    // A null name keeps the board's stored network, and an empty one clears it.
    public static string? WifiName() => null;

    public static string? WifiPassword() => null;

    public static string? Key() => null;

    public static PopulationProtocol CreateProtocol(int n) => new Protocol.Stable.StableRanking(n, 6, 12, 12, 12);

    internal static NodeOptions CreateOptions(int address, IStorage storage) => new()
    {
        Address = address,
        Storage = storage,
        SwarmId = SwarmId,
        Size = IsAuto ? 0 : Boards,
        MaxBoards = Boards,
        Pairing = Pairing,
        Key = Key(),
        Protocol = CreateProtocol,
    };

    /// <summary>A multiplier in millionths times its unit, rounded up: how a board that counts its swarm gets a counter.</summary>
    internal static int Times(long millionths, int unit) => (int)((millionths * unit + 999_999) / 1_000_000);
}
