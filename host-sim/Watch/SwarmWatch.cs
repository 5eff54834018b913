using System.Diagnostics;
using System.Net;
using System.Net.Sockets;
using SwarmRank.Core;
using SwarmRank.Link;
using SwarmRank.Swarm.Views;

namespace SwarmRank.Watch;

/// <summary>Listens to a swarm on one interface, and runs the boards that join it. With none, it sends nothing.</summary>
internal sealed class SwarmWatch : IDisposable
{
    /// <summary>An ESP32's tick. Faster boards would flood the real ones, and meet each other more than their share.</summary>
    private static readonly TimeSpan Tick = TimeSpan.FromMilliseconds(10);
    private static readonly TimeSpan ViewInterval = TimeSpan.FromMilliseconds(200);

    private const int MaxDatagramsPerTick = 2048;

    private readonly SwarmNetwork _network;
    private readonly Socket _socket = new(AddressFamily.InterNetwork, SocketType.Dgram, ProtocolType.Udp);
    private readonly List<JoinedBoard> _joined = [];
    private readonly byte[] _datagram = new byte[Frame.KeyedLength + 1];

    /// <param name="join">Takes a target with a whole set-up.</param>
    public SwarmWatch(WatchTarget target, SwarmNetwork network, int join)
    {
        _network = network;
        Lookout = new Lookout(target);
        try
        {
            _socket.SetSocketOption(SocketOptionLevel.Socket, SocketOptionName.ReuseAddress, true);
            _socket.SetSocketOption(SocketOptionLevel.IP, SocketOptionName.PacketInformation, true);
            _socket.Bind(network.Listening);

            // Readiness can be withdrawn, as for a datagram whose UDP checksum turns out wrong.
            _socket.Blocking = false;
            while (_joined.Count < join)
            {
                _joined.Add(new JoinedBoard(target.Nodes!, network));
                _joined[^1].Open();
            }
        }
        catch (SocketException error)
        {
            Dispose();
            throw new InputException($"--udp-port: cannot use port {network.Everyone.Port} on {network.Name}: {error.Message}.", error);
        }
    }

    public Lookout Lookout { get; }

    /// <summary>Shows a view five times a second, until <paramref name="show"/> returns false or the user interrupts. Returns the last.</summary>
    public SwarmView Run(Func<SwarmView, bool> show, CancellationToken cancellation)
    {
        Stopwatch clock = Stopwatch.StartNew();
        TimeSpan nextView = TimeSpan.Zero;
        while (!cancellation.WaitHandle.WaitOne(Tick))
        {
            _joined.ForEach(board => board.Node.Tick());
            Listen(clock.Elapsed.TotalSeconds);
            if (clock.Elapsed >= nextView)
            {
                nextView = clock.Elapsed + ViewInterval;
                SwarmView view = Lookout.View(clock.Elapsed.TotalSeconds);
                if (!show(view))
                {
                    return view;
                }
            }
        }

        return Lookout.View(clock.Elapsed.TotalSeconds);
    }

    public void Dispose()
    {
        _joined.ForEach(board => board.Dispose());
        _socket.Dispose();
    }

    private void Listen(double now)
    {
        for (int count = 0; count < MaxDatagramsPerTick && _socket.Poll(0, SelectMode.SelectRead); count++)
        {
            SocketFlags flags = SocketFlags.None;
            EndPoint sender = new IPEndPoint(IPAddress.Any, 0);
            try
            {
                int length = _socket.ReceiveMessageFrom(_datagram, ref flags, ref sender, out IPPacketInformation packet);
                if (packet.Interface == _network.Index)
                {
                    Lookout.Hear(_datagram, length, now, address => NameOf(address, (IPEndPoint)sender));
                }
            }
            catch (SocketException error) when (error.SocketErrorCode is SocketError.WouldBlock or SocketError.MessageSize)
            {
                // Nothing after all, or Windows' word for a datagram too long to be a frame.
            }
        }
    }

    private string NameOf(int address, IPEndPoint sender) =>
        _joined.FindIndex(board => board.Node.Address == address) is >= 0 and int index ? $"virtual {index + 1}"
        : sender.Port == _network.Everyone.Port ? $"{sender.Address}"
        : $"{sender}";
}
