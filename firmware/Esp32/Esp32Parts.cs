using System.Device.Gpio;
using SwarmRank.Demo;
using SwarmRank.Drivers;
using SwarmRank.Firmware;
using SwarmRank.Node;
#if LED_ADDRESSABLE
using System.Device.Spi;
#endif
#if RADIO_SERIAL
using System.IO.Ports;
#endif
#if LED_ADDRESSABLE || RADIO_SERIAL
using nanoFramework.Hardware.Esp32;
#endif

namespace SwarmRank.Esp32;

/// <summary>Opens the parts of any ESP32 board, wired as <see cref="ImageSettings"/> says. They live until the power goes.</summary>
internal static class Esp32Parts
{
    internal static Panel OpenPanel()
    {
        GpioController gpio = new();
        IButton button = ImageSettings.ButtonPin < 0 ? new AbsentPart() : new GpioButton(gpio, ImageSettings.ButtonPin, ImageSettings.ButtonActiveLow);
#if LED_PLAIN
        return new Panel(new GpioLight(gpio, ImageSettings.LedPin), button);
#elif LED_ADDRESSABLE
        // The runtime opens no bus without all three pins, and the C3's defaults are those of its flash.
        Configuration.SetPinFunction(ImageSettings.LedPin, DeviceFunction.SPI1_MOSI);
        Configuration.SetPinFunction(ImageSettings.SpareOutputPin, DeviceFunction.SPI1_CLOCK);
        Configuration.SetPinFunction(ImageSettings.SpareInputPin, DeviceFunction.SPI1_MISO);
        SpiConnectionSettings settings = new(busId: 1) { ClockFrequency = PixelFrame.ClockHertz, Mode = SpiMode.Mode0 };
        return new Panel(new PixelLight(new SpiDevice(settings), ImageSettings.LedCount), button);
#else
        return new Panel(new AbsentPart(), button);
#endif
    }

    internal static Radio OpenRadio()
    {
#if RADIO_UDP
        return new WifiRadio();
#elif RADIO_SERIAL
        // COM1 is the USB port. The others have no pins until they are given some.
        int fromCom2 = (ImageSettings.SerialPort[3] - '2') * (DeviceFunction.COM3_TX - DeviceFunction.COM2_TX);
        Configuration.SetPinFunction(ImageSettings.SerialTxPin, DeviceFunction.COM2_TX + fromCom2);
        Configuration.SetPinFunction(ImageSettings.SerialRxPin, DeviceFunction.COM2_RX + fromCom2);
        return new SerialRadio(new SerialPort(ImageSettings.SerialPort, ImageSettings.SerialBaud));
#else
        // The runtime starts the Wi-Fi station at boot. With no network to join, it stays on channel 1.
        return new EspNowRadio();
#endif
    }
}
