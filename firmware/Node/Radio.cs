using System.Threading;

namespace SwarmRank.Node;

/// <summary>
/// Carries datagrams between boards. They may be lost, repeated, delayed or damaged. A node calls its radio from one thread, and
/// only <see cref="Wait"/> may block. A network that is down just loses frames.
/// </summary>
public abstract class Radio
{
    /// <summary>The peer number of a broadcast.</summary>
    public const int Everyone = -1;

    /// <summary>One tick of an ESP32's scheduler.</summary>
    private const int PollInterval = 10;

    /// <summary>Called once by the node's constructor.</summary>
    /// <param name="address">The node's. Bytes 12 to 15 of a frame hold its receiver's address, little-endian, or 0 for everyone.</param>
    /// <param name="peers">Peer numbers are below this.</param>
    /// <param name="frameLength">The bytes in each of this swarm's frames: 48 at most.</param>
    public virtual void Attach(int address, int peers, int frameLength)
    {
    }

    /// <summary>Copies the next datagram, cut to the buffer, and returns its length. Negative when none waits.</summary>
    public abstract int Receive(byte[] buffer);

    /// <summary>Sends all of <paramref name="frame"/>, which is overwritten after the call. A radio that cannot unicast broadcasts everything.</summary>
    /// <param name="frame">The datagram.</param>
    /// <param name="peer"><see cref="Everyone"/>, or a number that <see cref="RememberSender"/> was given.</param>
    public abstract void Send(byte[] frame, int peer);

    /// <summary>The datagram just received came from this peer number. A radio that can unicast notes where that is.</summary>
    public virtual void RememberSender(int peer)
    {
    }

    /// <summary>Returns once a datagram may have come, and after about this long at the latest. By default it sleeps for up to 10 ms.</summary>
    public virtual void Wait(int milliseconds) => Thread.Sleep(milliseconds < PollInterval ? milliseconds : PollInterval);
}
