using System;
using System.Threading;
using nanoFramework.Runtime.Native;
using SwarmRank.Demo;
using SwarmRank.Drivers;
using SwarmRank.Firmware;
using SwarmRank.Node;

namespace SwarmRank.Esp32;

internal static class Program
{
    /// <summary>Keeps a fault that comes back at once from filling the log.</summary>
    private const int RebootPause = 30_000;

    private static void Main()
    {
        try
        {
            if (WifiStation.Store(ImageSettings.WifiName(), ImageSettings.WifiPassword()))
            {
                // The runtime reads its Wi-Fi settings only at boot.
                NodeLog.Say(LogText.StoredWifi);
                Power.RebootDevice();
            }

            Panel panel = Esp32Parts.OpenPanel();
            int address = NodeOptions.AddressOf(WifiStation.Interface.PhysicalAddress);
            SwarmNode node = new(Esp32Parts.OpenRadio(), ImageSettings.CreateOptions(address, new FileStorage(@"I:\swarmrank.bin")));
            node.Beat += panel.Beat;

            // Only now, since swarmrank flash takes this line to mean that the board works.
            NodeLog.Say(LogText.Introduce(address, ImageSettings.SwarmId, ImageSettings.Boards, ImageSettings.IsAuto));
            NodeLog.Follow(node, ImageSettings.IsAuto ? 0 : ImageSettings.Boards);
            node.Start();
            Thread.Sleep(Timeout.Infinite);
        }
        catch (Exception error)
        {
            // A failed node restarts by itself. This is hardware that would not open, and only a reboot frees its pins.
            NodeLog.Say(LogText.CannotStart + ", and will reboot. Check the profile's pins. " + error.ToString());
        }

        Thread.Sleep(RebootPause);
        Power.RebootDevice();
    }
}
