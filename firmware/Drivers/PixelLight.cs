using System.Device.Spi;
using SwarmRank.Demo;

namespace SwarmRank.Drivers;

/// <summary>
/// Addressable LEDs, with their data input on an SPI bus's MOSI. A write takes 0.6 ms for one pixel and 1.3 ms for 25.
/// The ESP32's RMT would need no spare pins, but its library changed in August 2026, and no image could suit runtimes
/// from both before and after.
/// </summary>
internal sealed class PixelLight : ILight
{
    private readonly SpiDevice _spi;
    private readonly PixelFrame _frame;

    /// <param name="spi">In mode 0, at <see cref="PixelFrame.ClockHertz"/>. The caller disposes of it.</param>
    internal PixelLight(SpiDevice spi, int pixels)
    {
        _spi = spi;
        _frame = new PixelFrame(pixels);
    }

    public void Show(int color)
    {
        _frame.Fill(color);
        _spi.Write(_frame.Bytes);
    }
}
