using System.Net;
using System.Net.Sockets;
using SwarmRank.Core;
using SwarmRank.Link;
using SwarmRank.Protocol;

namespace SwarmRank.Tests.Drivers;

public sealed class FloodTests
{
    private const int Datagrams = 1_000_000;

    /// <summary>Room for the runtime's own buffers and none for a leak: one byte for each 60 datagrams.</summary>
    private const int HeapSlack = 16 * 1024;

    [Fact]
    public async Task AMillionRandomAndTruncatedDatagramsChangeNoStateAndGrowNoMemory()
    {
        using UdpClient listener = ProcessSwarm.ReservePort(out int port);
        using ProcessSwarm swarm = new(2, port);
        swarm.StartAll();
        (Frame hello, IPEndPoint target) = await HelloFrom(1, listener);
        NodeStatus ranked = (await swarm.UntilRanked())[0];
        int upsetting = Enumerable.Range(0, swarm.Rules.StateCount).First(state => Changes(swarm.Rules, state, ranked.State));
        byte[] offer = Offer(hello, upsetting, ticket: 0);
        using UdpClient sender = new(new IPEndPoint(IPAddress.Loopback, 0));
        sender.Connect(target);
        SeededRandom random = new(1);

        // The kernel drops what the node is too slow for, so only the node's own count ends a flood.
        async Task<NodeStatus> FloodUntil(int damaged)
        {
            for (int round = 0; (await swarm[0].Status()).Damaged < damaged; round++)
            {
                Assert.True(round < 1_000, "The node does not count the datagrams.");
                SendJunk(sender.Client, offer, random, Datagrams / 50);
            }

            return await swarm[0].Status(withHeap: true);
        }

        NodeStatus warm = await FloodUntil(1);
        NodeStatus flooded = await FloodUntil(warm.Damaged + Datagrams);

        TestContext.Current.TestOutputHelper?.WriteLine($"{flooded.Damaged} datagrams dropped; heap from {warm.Heap} to {flooded.Heap} bytes");
        Assert.Equal((ranked.State, ranked.Changes, 0), (flooded.State, flooded.Changes, flooded.Foreign));
        Assert.InRange(flooded.Heard, 1, 2);
        Assert.InRange(flooded.Heap, 1, warm.Heap + HeapSlack);

        // The frame that was mangled does change the state when it arrives whole. A busy node refuses a ticket for good.
        int ticket = 0;
        await ProcessSwarm.Until(
            async () => sender.Send(Offer(hello, upsetting, ticket++)) > 0 && (await swarm[0].Status()).Changes > ranked.Changes,
            "the whole frame takes effect");
    }

    private static async Task<(Frame Hello, IPEndPoint Sender)> HelloFrom(int address, UdpClient listener)
    {
        CancellationToken cancellation = TestContext.Current.CancellationToken;
        Frame hello = new();
        while (true)
        {
            UdpReceiveResult heard = await listener.ReceiveAsync(cancellation).AsTask().WaitAsync(TimeSpan.FromMinutes(2), cancellation);
            Assert.True(hello.Decode(heard.Buffer, heard.Buffer.Length) && hello.Kind == FrameKind.Hello, "Only hellos are broadcast.");
            if (hello.Source == address)
            {
                return (hello, heard.RemoteEndPoint);
            }
        }
    }

    private static bool Changes(PopulationProtocol rules, int initiator, int responder)
    {
        int after = responder;
        rules.Interact(ref initiator, ref after);
        return after != responder;
    }

    private static byte[] Offer(Frame hello, int state, int ticket)
    {
        byte[] bytes = new byte[Frame.Length];
        new Frame
        {
            Kind = FrameKind.Offer,
            SwarmId = hello.SwarmId,
            Fingerprint = hello.Fingerprint,
            Source = 99,
            Destination = hello.Source,
            PartnerEpoch = hello.Epoch,
            Ticket = ticket,
            State = state,
        }.Encode(bytes);
        return bytes;
    }

    /// <summary>Noise of a frame's length, noise of any length, and a sound frame that is cut short, padded, or off by one bit.</summary>
    private static void SendJunk(Socket socket, byte[] frame, SeededRandom random, int count)
    {
        byte[] junk = new byte[1400];
        for (int sent = 0; sent < count; sent++)
        {
            int kind = random.Below(5);
            for (int at = 0; at < Frame.Length; at++)
            {
                junk[at] = kind < 2 ? (byte)random.Below(256) : frame[at];
            }

            if (kind == 4)
            {
                junk[random.Below(Frame.Length)] ^= (byte)(1 << random.Below(8));
            }

            int length = kind switch
            {
                1 => random.Below(junk.Length),
                2 => random.Below(Frame.Length),
                3 => Frame.Length + 1 + random.Below(Frame.Length),
                _ => Frame.Length,
            };
            socket.Send(junk.AsSpan(0, length));
        }
    }
}
