using System.Text;
using SwarmRank.Core;

namespace SwarmRank.Boards.Images;

/// <summary>The network that a board's runtime is to join. Not a record, so that no ToString shows the password.</summary>
internal sealed class WifiSettings
{
    /// <summary>The runtime's fields hold 32 and 64 bytes, each with its closing zero.</summary>
    public const int MaxNameBytes = 31;
    public const int MaxPasswordLength = 63;
    private const int MinPasswordLength = 8;

    private WifiSettings(string name, string password) => (Name, Password) = (name, password);

    /// <summary>Wi-Fi on, and no network. A station that looked for one would leave ESP-NOW's channel.</summary>
    public static WifiSettings NoNetwork { get; } = new("", "");

    public string Name { get; }

    /// <summary>Empty for an open network.</summary>
    public string Password { get; }

    public static WifiSettings Join(string name, string password)
    {
        CheckName(name);
        return password.Length is 0 or (>= MinPasswordLength and <= MaxPasswordLength) && !password.AsSpan().ContainsAnyExceptInRange(' ', '~')
            ? new WifiSettings(name, password)
            : throw new InputException($"the Wi-Fi password must be {MinPasswordLength} to {MaxPasswordLength} printable ASCII characters, or empty for an open network.");
    }

    public static void CheckName(string name)
    {
        if (Encoding.UTF8.GetByteCount(name) is 0 or > MaxNameBytes || name.Any(char.IsControl))
        {
            throw new InputException($"--wifi takes a network name of 1 to {MaxNameBytes} bytes in UTF-8, which is all that the runtime stores, with no control character.");
        }
    }
}
