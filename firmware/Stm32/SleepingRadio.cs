using System;
using System.IO.Ports;
using System.Threading;
using nanoFramework.Runtime.Events;
using SwarmRank.Drivers;

namespace SwarmRank.Stm32;

/// <summary>The serial radio, asleep until the port announces a whole frame. Looking every 2 ms would be most of an idle board's work.</summary>
internal class SleepingRadio : SerialRadio, IEventProcessor, IEventListener
{
    private readonly SerialPort _port;
    private readonly AutoResetEvent _arrival = new(false);
    private int _threshold;

    internal SleepingRadio(SerialPort port)
        : base(port) => _port = port;

    public override void Attach(int address, int peers, int frameLength)
    {
        base.Attach(address, peers, frameLength);

        // This takes the events of every serial port, and the board has no other. DataReceived would allocate and lock for each.
        EventSink.AddEventProcessor(EventCategory.SerialDevice, this);
        EventSink.AddEventListener(EventCategory.SerialDevice, this);
    }

    public override void Wait(int milliseconds)
    {
        if (_threshold != Missing)
        {
            _port.ReceivedBytesThreshold = _threshold = Missing;
        }

        // The port speaks only as its bytes rise past the threshold, so those that are there already must be looked for.
        _arrival.Reset();
        if (milliseconds > 0 && _port.BytesToRead < _threshold)
        {
            _arrival.WaitOne(milliseconds, false);
        }
    }

    /// <summary>The listener needs no event object, and one would be an allocation for each frame.</summary>
    public BaseEvent ProcessEvent(uint data1, uint data2, DateTime time) => null!;

    public bool OnEvent(BaseEvent ev) => _arrival.Set();

    public void InitializeForEventSource()
    {
    }
}
