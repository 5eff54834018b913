using System;
using System.Device.Gpio;
using SwarmRank.Drivers;
using SwarmRank.Firmware;
using SwarmRank.Node;
using SwarmRank.Protocol;
#if LED_ADDRESSABLE
using System.Device.Spi;
using nanoFramework.Hardware.Esp32;
#endif

namespace SwarmRank.Esp32;

/// <summary>
/// Any ESP32 board, wired as <see cref="ImageSettings"/> says. Its parts live until the power goes. Each radio is a
/// further part of this class, and an image has one of them.
/// </summary>
internal sealed partial class Esp32Board : NodeObserver, IBoard
{
    private readonly Random _hardwareRandom = new();

    internal Esp32Board(int boards)
    {
        // Digits 3 to 8 are those of the board's name on the network. The maker's prefix is folded into the first two.
        byte[] mac = WifiStation.Interface.PhysicalAddress;
        int maker = Hash.Fold(0, (mac[0] << 16) | (mac[1] << 8) | mac[2]) | 1;
        Address = (maker << 24) | (mac[3] << 16) | (mac[4] << 8) | mac[5];

        GpioController gpio = new();
        Button = ImageSettings.ButtonPin < 0 ? new AbsentPart() : new GpioButton(gpio, ImageSettings.ButtonPin, ImageSettings.ButtonActiveLow);
#if LED_PLAIN
        Light = new GpioLight(gpio, ImageSettings.LedPin);
#elif LED_ADDRESSABLE
        Light = OpenPixels();
#else
        Light = new AbsentPart();
#endif
        Radio = OpenRadio(boards);

        // Last, since swarmrank flash takes this line to mean that the board works.
        Say(LogText.Introduce(Address, ImageSettings.SwarmId, boards));
    }

    public int Address { get; }

    public IRadio Radio { get; }

    public ILight Light { get; }

    public IButton Button { get; }

    public IStorage Storage { get; } = new FileStorage(@"I:\swarmrank.bin");

    public NodeObserver Observer => this;

    public int Milliseconds => (int)Environment.TickCount64;

    public int DrawSeed() => _hardwareRandom.Next();

    internal override void Say(string message) => Console.WriteLine(LogText.Prefix + message);

    internal override void RankChanged(int rank) => Say(LogText.DescribeRank(rank));

#if LED_ADDRESSABLE
    private static PixelLight OpenPixels()
    {
        // The runtime opens no bus without all three pins, and the C3's defaults are those of its flash.
        Configuration.SetPinFunction(ImageSettings.LedPin, DeviceFunction.SPI1_MOSI);
        Configuration.SetPinFunction(ImageSettings.SpareOutputPin, DeviceFunction.SPI1_CLOCK);
        Configuration.SetPinFunction(ImageSettings.SpareInputPin, DeviceFunction.SPI1_MISO);
        SpiConnectionSettings settings = new(busId: 1) { ClockFrequency = PixelFrame.ClockHertz, Mode = SpiMode.Mode0 };
        return new PixelLight(new SpiDevice(settings), ImageSettings.LedCount);
    }
#endif
}
