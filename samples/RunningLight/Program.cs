using System;
using System.Device.Gpio;
using System.Net.NetworkInformation;
using System.Threading;
using SwarmRank.Drivers;
using SwarmRank.Node;

namespace RunningLight
{
    /// <summary>A light that runs along any number of ESP32 boards. Each joins the Wi-Fi network that is stored on it.</summary>
    internal static class Program
    {
        private const int LedPin = 2;

        private static void Main()
        {
            GpioPin led = new GpioController().OpenPin(LedPin, PinMode.Output);
            byte[] mac = NetworkInterface.GetAllNetworkInterfaces()[0].PhysicalAddress;

            SwarmNode node = new(new UdpRadio(), new NodeOptions { Address = NodeOptions.AddressOf(mac) });
            node.Changed += _ => Console.WriteLine("rank " + node.Rank + " of " + node.Size + (node.IsLeader ? ", the leader" : node.IsSettled ? ", settled" : ""));
            node.Logged += Console.WriteLine;
            node.Beat += _ => led.Write(LightSlot.IsOurs(node));
            node.Start();
            Thread.Sleep(Timeout.Infinite);
        }
    }
}
