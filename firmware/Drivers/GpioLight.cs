using System.Device.Gpio;
using SwarmRank.Demo;

namespace SwarmRank.Drivers;

/// <summary>A plain LED, wired from a pin through a resistor to ground.</summary>
internal sealed class GpioLight : ILight
{
    private readonly GpioPin _pin;

    /// <param name="gpio">The caller disposes of it, which closes the pin.</param>
    internal GpioLight(GpioController gpio, int pin) => _pin = gpio.OpenPin(pin, PinMode.Output);

    public void Show(int color) => _pin.Write(color == LightPattern.Off ? PinValue.Low : PinValue.High);
}
