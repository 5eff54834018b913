using System.Device.Gpio;
using SwarmRank.Demo;

namespace SwarmRank.Stm32;

/// <summary>A green and a red LED. Yellow and white light both; magenta is red, and blue is green.</summary>
internal sealed class TwoColorLight : ILight
{
    private readonly GpioPin _green;
    private readonly GpioPin _red;

    /// <param name="gpio">The caller disposes of it, which closes the pins.</param>
    internal TwoColorLight(GpioController gpio, int greenPin, int redPin)
    {
        _green = gpio.OpenPin(greenPin, PinMode.Output);
        _red = gpio.OpenPin(redPin, PinMode.Output);
    }

    public void Show(int color)
    {
        bool hasRed = (color & LightPattern.Red) != 0;
        _red.Write(hasRed);
        _green.Write((color & LightPattern.Green) != 0 || (!hasRed && color != LightPattern.Off));
    }
}
