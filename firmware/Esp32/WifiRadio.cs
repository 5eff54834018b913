using System.Net;
using SwarmRank.Drivers;
using SwarmRank.Firmware;
using SwarmRank.Node;

namespace SwarmRank.Esp32;

/// <summary>UDP over the Wi-Fi station, which the runtime joins to its stored network at boot, and again after each drop.</summary>
internal sealed class WifiRadio : UdpRadio
{
    private readonly NodeObserver _log;
    private string _lastSaid;

    internal WifiRadio(int boards, NodeObserver log)
        : base(boards, new IPEndPoint(IPAddress.Broadcast, ImageSettings.UdpPort), new IPEndPoint(IPAddress.Any, ImageSettings.UdpPort)) => _log = log;

    protected override bool IsNetworkUp()
    {
        string address = WifiStation.FindAddress();
        string news = address == null ? "waits for Wi-Fi" : "is on Wi-Fi at " + address;
        if (news != _lastSaid)
        {
            _lastSaid = news;
            _log.Say(news);
        }

        return address != null;
    }
}
