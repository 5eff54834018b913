using System;
using System.IO.Ports;
using System.Threading;
using SwarmRank.Node;

namespace SwarmRank.Drivers;

/// <summary>
/// A radio behind a UART that repeats its bytes to the other boards: a transparent modem, or Renode's medium. Wire TX to
/// the modem's RX and RX to its TX. Frames go as they are, since a swarm's have one length, a signature and a check.
/// A frame that is cut short or has another length takes the next one with it, and then the stream is in step again.
/// </summary>
public class SerialRadio : Radio
{
    /// <summary>Room for the hellos of a swarm that is switched on all at once.</summary>
    private const int BufferedFrames = 64;

    /// <summary>Milliseconds between looks at the port: the shortest sleep that the STM32's runtime takes.</summary>
    private const int PollPeriod = 2;

    private const int SignatureLetter = 'S';
    private const int DestinationOffset = 12;

    /// <summary>The bytes that the next frame still lacks.</summary>
    internal int Missing;

    private readonly SerialPort _port;
    private byte[] _window = new byte[0];
    private int _address;

    /// <summary>Takes a port that is not yet open. The node's constructor opens it, and the caller disposes of it.</summary>
    public SerialRadio(SerialPort port) => _port = port;

    /// <inheritdoc/>
    public override void Attach(int address, int peers, int frameLength)
    {
        _address = address;
        _window = new byte[frameLength];
        Missing = frameLength;
        if (!_port.IsOpen)
        {
            _port.ReadBufferSize = BufferedFrames * frameLength;
            _port.Open();
        }
    }

    /// <inheritdoc/>
    public override void Wait(int milliseconds)
    {
        // An ESP32 sleeps for 10 ms at least, so the clock is what ends the loop. It calls none of our code, since it runs often.
        long end = Environment.TickCount64 + milliseconds;
        for (long left = milliseconds; left > 0; left = end - Environment.TickCount64)
        {
            Thread.Sleep(left < PollPeriod ? 1 : PollPeriod);
            if (_port.BytesToRead >= Missing)
            {
                return;
            }
        }
    }

    /// <inheritdoc/>
    public override int Receive(byte[] buffer)
    {
        byte[] window = _window;

        // Read can block for ever on nanoCLR, so it is only asked for bytes that have come.
        while (_port.BytesToRead >= Missing)
        {
            _port.Read(window, window.Length - Missing, Missing);
            if (window[0] != SignatureLetter)
            {
                SkipToNextSignature();
                continue;
            }

            Missing = window.Length;
            int destination = BitConverter.ToInt32(window, DestinationOffset);
            if (destination == _address || destination == 0)
            {
                Array.Copy(window, 0, buffer, 0, window.Length);
                return window.Length;
            }

            Overhear(window, destination);
        }

        return -1;
    }

    /// <inheritdoc/>
    public override void Send(byte[] frame, int peer) => _port.Write(frame, 0, frame.Length);

    /// <summary>A frame for another address, which is dropped unchecked and may be damaged.</summary>
    protected virtual void Overhear(byte[] frame, int destination)
    {
    }

    private void SkipToNextSignature()
    {
        byte[] window = _window;
        int start = 1;
        while (start < window.Length && window[start] != SignatureLetter)
        {
            start++;
        }

        for (int from = start; from < window.Length; from++)
        {
            window[from - start] = window[from];
        }

        Missing = start;
    }
}
