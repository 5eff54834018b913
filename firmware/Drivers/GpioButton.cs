using System.Device.Gpio;
using SwarmRank.Demo;

namespace SwarmRank.Drivers;

/// <summary>A switch from a pin to ground, or to the supply if it is not active low. The node polls and debounces it.</summary>
internal sealed class GpioButton : IButton
{
    private readonly GpioPin _pin;
    private readonly bool _isActiveLow;

    /// <param name="gpio">The caller disposes of it, which closes the pin.</param>
    internal GpioButton(GpioController gpio, int pin, bool isActiveLow)
    {
        _pin = gpio.OpenPin(pin, isActiveLow ? PinMode.InputPullUp : PinMode.InputPullDown);
        _isActiveLow = isActiveLow;
    }

    public bool IsDown => (_pin.Read() == PinValue.Low) == _isActiveLow;
}
