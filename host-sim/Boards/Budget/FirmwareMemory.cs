using SwarmRank.Core.Protocols;
using SwarmRank.Demo;
using SwarmRank.Link;
using SwarmRank.Node;

namespace SwarmRank.Boards.Budget;

/// <summary>The managed heap that the firmware holds on a board, in bytes, once it has heard every other board.</summary>
/// <param name="State">The one integer that the protocol's bounds are about.</param>
/// <param name="Rules">The protocol's constants, which never change.</param>
/// <param name="Link">Frames, timers and the table of peers.</param>
/// <param name="Radio">What the radio keeps for each peer, and needs for a poll.</param>
/// <param name="Node">The LED, the button and the saved rank.</param>
/// <param name="Runtime">nanoCLR's threads and tables, the libraries and the drivers: the profile's <c>fixed-heap</c>.</param>
internal sealed record FirmwareMemory(long State, long Rules, long Link, long Radio, long Node, long Runtime)
{
    public long Total => State + Rules + Link + Radio + Node + Runtime;

    public static FirmwareMemory Of(NodeSetup nodes, BoardProfile board, string radio)
    {
        (Silence drivers, AbsentPart absent) = (new(), new());
        NodeOptions options = nodes.ToOptions(address: 1);
        SwarmNode node = new(drivers, options);
        node.SetState(nodes.MaxBoards, 0);
        HeapRuler ruler = new(drivers, absent, options.Protocol!, options.Platform, options.Observer);

        // Each part is measured before the part that holds it. The state is a field of the link.
        long rules = ruler.Measure(node.Link.Agent.Protocol);
        long link = ruler.Measure(node.Link) - HeapRuler.Block;
        long radioBytes = radio switch
        {
            Radios.Udp => UdpEndPoints(nodes.MaxBoards),
            Radios.EspNow => EspNowPeers(nodes.MaxBoards),
            _ => 0,
        };
        return new FirmwareMemory(HeapRuler.Block, rules, link, radioBytes, ruler.Measure(node) + ruler.Measure(new Panel(absent, absent)), board.FixedHeap);
    }

    /// <summary>An IPEndPoint for each peer. In nanoFramework's System.Net it holds an IPAddress, whose array for IPv6 the runtime leaves out.</summary>
    private static long UdpEndPoints(int boards) =>
        HeapRuler.ArraySize(PeerTable.CapacityFor(boards) + 1, HeapRuler.Block)
        + ((boards - 1) * (HeapRuler.ObjectSize(2) + HeapRuler.ObjectSize(4)));

    /// <summary>A MAC address and a flag for each peer, and the buffer that the library allocates at every poll.</summary>
    private static long EspNowPeers(int boards)
    {
        const int MacLength = 6, LongestPacket = 1470;
        int slots = PeerTable.CapacityFor(boards) + 1;
        return HeapRuler.ArraySize(slots, HeapRuler.Block) + HeapRuler.ArraySize(slots, sizeof(bool))
            + ((boards - 1) * HeapRuler.ArraySize(MacLength, 1)) + HeapRuler.ArraySize(LongestPacket, 1);
    }

    /// <summary>Just enough to construct a node, which is when it takes its memory.</summary>
    private sealed class Silence : Radio
    {
        public override int Receive(byte[] buffer) => -1;

        public override void Send(byte[] frame, int peer)
        {
        }
    }
}
