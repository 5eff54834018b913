using System;
using System.Threading;
using nanoFramework.Runtime.Native;
using SwarmRank.Firmware;
using SwarmRank.Link;
using SwarmRank.Node;
using SwarmRank.Protocol;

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
                Console.WriteLine(LogText.Prefix + LogText.StoredWifi);
                Power.RebootDevice();
            }

            PopulationProtocol protocol = ImageSettings.CreateProtocol();
            Esp32Board board = new(protocol.AgentCount);
            new Esp32Loop(board).Run(new SwarmSettings(protocol, ImageSettings.SwarmId, ImageSettings.Pairing), board);
        }
        catch (Exception error)
        {
            // The loop restarts a failed node by itself. This is hardware that would not open, and only a reboot frees its pins.
            Console.WriteLine(LogText.Prefix + LogText.CannotStart + ", and will reboot. Check the profile's pins. " + error.ToString());
        }

        Thread.Sleep(RebootPause);
        Power.RebootDevice();
    }
}
