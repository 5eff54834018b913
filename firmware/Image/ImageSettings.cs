using SwarmRank.Link;
using SwarmRank.Protocol;

namespace SwarmRank.Firmware;

/// <summary>The swarm's and the board's settings. <c>swarmrank image</c> compiles a copy with every value replaced.</summary>
internal static class ImageSettings
{
    public const int SwarmId = 1;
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
    public static string WifiName() => null;

    public static string WifiPassword() => null;

    public static PopulationProtocol CreateProtocol() => new Protocol.Stable.StableRanking(8, 6, 12, 12, 12);
}
