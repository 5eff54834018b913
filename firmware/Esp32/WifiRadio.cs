using SwarmRank.Demo;
using SwarmRank.Drivers;
using SwarmRank.Firmware;

namespace SwarmRank.Esp32;

/// <summary>UDP over the Wi-Fi station, which the runtime joins to its stored network at boot, and again after each drop.</summary>
internal sealed class WifiRadio : UdpRadio
{
    private string? _lastSaid;

    internal WifiRadio()
        : base(ImageSettings.UdpPort)
    {
    }

    protected override bool IsNetworkUp()
    {
        string? address = WifiStation.FindAddress();
        string news = address == null ? "waits for Wi-Fi" : "is on Wi-Fi at " + address;
        if (news != _lastSaid)
        {
            _lastSaid = news;
            NodeLog.Say(news);
        }

        return address != null;
    }
}
