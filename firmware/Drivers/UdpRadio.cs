using System;
using System.Net;
using System.Net.Sockets;
using System.Threading;
using SwarmRank.Node;

namespace SwarmRank.Drivers;

/// <summary>
/// One frame a datagram. Hellos are broadcast. All else goes to the address and port that its peer last spoke from,
/// since Wi-Fi retries a unicast and never a broadcast. This file compiles for nanoFramework and for .NET alike.
/// </summary>
public class UdpRadio : Radio, IDisposable
{
    /// <summary>The port of <c>swarmrank flash</c> and <c>swarmrank watch</c>.</summary>
    public const int DefaultPort = 47474;

    private readonly EndPoint _everyone;
    private readonly IPEndPoint[] _local;
    private readonly Socket[] _sockets;
    private EndPoint[] _peers = new EndPoint[0];
    private EndPoint _sender = new IPEndPoint(IPAddress.Any, 0);
    private int _openSockets;
    private bool _needsOpening = true;

    /// <summary>On <see cref="DefaultPort"/>.</summary>
    public UdpRadio()
        : this(DefaultPort)
    {
    }

    /// <summary>For a board, or one node on a computer: it listens on this port, and broadcasts to it.</summary>
    public UdpRadio(int port)
        : this(new IPEndPoint(IPAddress.Broadcast, port), new IPEndPoint(IPAddress.Any, port))
    {
    }

    /// <summary>For a chosen interface, or several nodes on one computer.</summary>
    /// <param name="everyone">The broadcast address, with the swarm's port.</param>
    /// <param name="local">
    /// Where to listen. Frames leave from the first. A board has that one alone, on the swarm's port. Nodes that share a
    /// host each take a port of their own first, and then share the swarm's port to hear broadcasts.
    /// </param>
    public UdpRadio(IPEndPoint everyone, params IPEndPoint[] local)
    {
        _everyone = everyone;
        _local = local;
        _sockets = new Socket[local.Length];
    }

    /// <inheritdoc/>
    public override void Attach(int address, int peers, int frameLength) => _peers = new EndPoint[peers];

    /// <summary>Binds afresh. The first hello does so by itself: call this only to learn why it fails.</summary>
    /// <exception cref="SocketException">An address is in use, or is not this host's.</exception>
    public void Open()
    {
        Close();
        for (int index = 0; index < _local.Length; index++)
        {
            Bind(index);
        }

        _openSockets = _local.Length;
        _needsOpening = false;
    }

    /// <inheritdoc/>
    public override int Receive(byte[] buffer)
    {
        try
        {
            for (int index = 0; index < _openSockets; index++)
            {
                Socket socket = _sockets[index];
                if (socket.Poll(0, SelectMode.SelectRead))
                {
                    return socket.ReceiveFrom(buffer, 0, buffer.Length, SocketFlags.None, ref _sender);
                }
            }
        }
        catch (SocketException)
        {
            // Windows reports an oversized datagram, or a peer's closed port, this way. A broken socket shows in Send.
        }

        return -1;
    }

    /// <inheritdoc/>
    public override void RememberSender(int peer) => _peers[peer] = _sender;

    /// <inheritdoc/>
    public override void Send(byte[] frame, int peer)
    {
        bool isHello = peer == Everyone;
        try
        {
            if (isHello && _needsOpening)
            {
                Reopen();
            }

            if (_openSockets > 0)
            {
                _sockets[0].SendTo(frame, 0, frame.Length, SocketFlags.None, isHello ? _everyone : _peers[peer]);
            }
        }
        catch (SocketException)
        {
            // The frame is lost, which the link allows for. Hellos pace the attempts to recover: about one a second.
            _needsOpening |= isHello;
        }
    }

    /// <summary>Returns when a datagram reaches the first socket, or after this long.</summary>
    public override void Wait(int milliseconds)
    {
        try
        {
            if (_openSockets > 0)
            {
                _sockets[0].Poll(1_000 * milliseconds, SelectMode.SelectRead);
                return;
            }
        }
        catch (SocketException)
        {
            // With the network down, every poll would throw, and nanoCLR logs even a caught exception.
            Close();
        }

        Thread.Sleep(milliseconds);
    }

    /// <summary>Closes the sockets, until the next hello.</summary>
    public void Dispose()
    {
        Close();
        GC.SuppressFinalize(this);
    }

    private void Close()
    {
        _openSockets = 0;
        _needsOpening = true;
        foreach (Socket socket in _sockets)
        {
            socket?.Close();
        }
    }

    /// <summary>Asked before each broadcast while the sockets are closed or have failed. nanoCLR prints even a caught exception, so a board waits for its network.</summary>
#if NANOFRAMEWORK_1_0
    protected virtual bool IsNetworkUp() => System.Net.NetworkInformation.NetworkInterface.GetIsNetworkAvailable();
#else
    protected virtual bool IsNetworkUp() => true;
#endif

    private void Reopen()
    {
        Close();
        if (IsNetworkUp())
        {
            Open();
        }
    }

    private void Bind(int index)
    {
        Socket socket = new(AddressFamily.InterNetwork, SocketType.Dgram, ProtocolType.Udp);
        _sockets[index] = socket;

        // The shortest limits that both runtimes take. Zero would mean for ever.
        socket.SendTimeout = 1;
        socket.ReceiveTimeout = 1;
        socket.SetSocketOption(SocketOptionLevel.Socket, index == 0 ? SocketOptionName.Broadcast : SocketOptionName.ReuseAddress, true);
        socket.Bind(_local[index]);
    }
}
