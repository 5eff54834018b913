using System;
using System.Device.Gpio;
using System.IO.Ports;
using System.Threading;
using nanoFramework.Hardware.Stm32;
using SwarmRank.Demo;
using SwarmRank.Drivers;
using SwarmRank.Firmware;
using SwarmRank.Node;

namespace SwarmRank.Stm32;

/// <summary>The STM32F429 Discovery, with a serial radio. It holds its pins and its port for as long as it has power.</summary>
internal static class Program
{
    public static void Main()
    {
        GpioController gpio = new();
        Panel panel = OpenPanel(gpio);
        bool hasHost = (bool)gpio.OpenPin(HostWire.PresentPin, PinMode.InputPullDown).Read();
        SerialPort port = new(ImageSettings.SerialPort, ImageSettings.SerialBaud);
        NodeOptions options = ImageSettings.CreateOptions(ReadAddress(), new BackupStorage());
        SwarmNode node = hasHost ? HostedRadio.CreateNode(port, options) : new SwarmNode(new SleepingRadio(port), options);
        if (!hasHost)
        {
            node.Logged += Console.WriteLine;
        }

        node.Beat += panel.Beat;
        node.Start();
        Thread.Sleep(Timeout.Infinite);
    }

    private static Panel OpenPanel(GpioController gpio) => new(
        ImageSettings.LedPin < 0 ? new AbsentPart()
            : ImageSettings.SecondLedPin < 0 ? new GpioLight(gpio, ImageSettings.LedPin)
            : new TwoColorLight(gpio, ImageSettings.LedPin, ImageSettings.SecondLedPin),
        ImageSettings.ButtonPin < 0 ? new AbsentPart() : new GpioButton(gpio, ImageSettings.ButtonPin, ImageSettings.ButtonActiveLow));

    /// <summary>The chip's place on its wafer, mixed with its wafer and lot. In Renode those are zero, which mixes to zero.</summary>
    private static int ReadAddress()
    {
        byte[] id = Utilities.UniqueDeviceId;
        int address = BitConverter.ToInt32(id, 0) ^ Mix(Mix(BitConverter.ToInt32(id, 4)) ^ BitConverter.ToInt32(id, 8));
        return address == 0 ? 1 : address;
    }

    private static int Mix(int word)
    {
        word *= unchecked((int)0x9E3779B1);
        return word ^ ((word >> 15) & 0x1FFFF);
    }
}
