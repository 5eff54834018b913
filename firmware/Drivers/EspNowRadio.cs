using System;
using nanoFramework.EspNow;
using SwarmRank.Node;

namespace SwarmRank.Drivers;

/// <summary>
/// Experimental. Board to board with no router, on the channel that the Wi-Fi station is on. A unicast is retried, and spares the other
/// boards a read, which costs 1.5 KB of garbage. But ESP-NOW registers only 20 peers, and the library cannot remove one:
/// the rest are reached by broadcast, which works since each frame names its destination.
/// </summary>
public sealed class EspNowRadio : Radio, IDisposable
{
    /// <summary>The library cannot tune the radio, and any channel but the present one makes sending fail.</summary>
    private const byte PresentChannel = 0;

    /// <summary>ESP_ERR_ESPNOW_EXIST.</summary>
    private const int AlreadyRegistered = 0x306B;

    /// <summary>One failed hello is a full queue. This many in a row start ESP-NOW afresh.</summary>
    private const int FailedHellosToRestart = 3;

    private readonly byte[] _everyone = { 0xFF, 0xFF, 0xFF, 0xFF, 0xFF, 0xFF };
    private byte[][] _macs = new byte[0][];
    private bool[] _isRegistered = new bool[0];
    private EspNowController? _controller;
    private byte[] _sender = new byte[0];
    private int _failedHellos;

    /// <inheritdoc/>
    public override void Attach(int address, int peers, int frameLength)
    {
        _macs = new byte[peers][];
        _isRegistered = new bool[_macs.Length];
    }

    /// <inheritdoc/>
    public override int Receive(byte[] buffer)
    {
        // Only a time limit of 0 reports an empty queue without an exception.
        DataReceivedEventArgs? packet = _controller?.ReadPacket(0);
        if (packet == null)
        {
            return -1;
        }

        _sender = packet.PeerMac;
        int length = packet.DataLen < buffer.Length ? packet.DataLen : buffer.Length;
        Array.Copy(packet.Data, buffer, length);
        return length;
    }

    /// <inheritdoc/>
    public override void RememberSender(int peer)
    {
        // A slot can pass to another board. The last four bytes tell boards apart.
        if (_macs[peer] != null && BitConverter.ToInt32(_macs[peer], 2) == BitConverter.ToInt32(_sender, 2))
        {
            return;
        }

        _macs[peer] = _sender;
        try
        {
            _controller?.AddPeer(_sender, PresentChannel);
            _isRegistered[peer] = true;
        }
        catch (EspNowException error)
        {
            _isRegistered[peer] = error.EspErr == AlreadyRegistered;
        }
    }

    /// <inheritdoc/>
    public override void Send(byte[] frame, int peer)
    {
        bool isHello = peer == Everyone;
        try
        {
            if (isHello && _controller == null)
            {
                _controller = new EspNowController();
                _controller.AddPeer(_everyone, PresentChannel);
            }

            _controller?.Send(!isHello && _isRegistered[peer] ? _macs[peer] : _everyone, frame, frame.Length);
            _failedHellos = 0;
        }
        catch (EspNowException)
        {
            if (isHello && ++_failedHellos >= FailedHellosToRestart)
            {
                Dispose();
            }
        }
    }

    /// <summary>Stops ESP-NOW, which forgets its peers, until the next hello.</summary>
    public void Dispose()
    {
        _controller?.Dispose();
        _controller = null;
        _failedHellos = 0;
        Array.Clear(_macs, 0, _macs.Length);
        Array.Clear(_isRegistered, 0, _isRegistered.Length);
    }
}
