using SwarmRank.Link;
using SwarmRank.Node;
using SwarmRank.Protocol;

namespace SwarmRank.Boards;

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

    public static FirmwareMemory Of(PopulationProtocol protocol, BoardProfile board, string radio, PairingKind pairing = PairingKind.Uniform)
    {
        BareBoard drivers = new();
        SwarmNode node = new(new SwarmSettings(protocol, 0, pairing), drivers);
        HeapRuler ruler = new(drivers, drivers.Storage);

        // Each part is measured before the part that holds it. The state is a field of the link.
        long rules = ruler.Measure(protocol);
        long link = ruler.Measure(node.Link) - HeapRuler.Block;
        long radioBytes = radio switch
        {
            Radios.Udp => UdpEndPoints(protocol.AgentCount),
            Radios.EspNow => EspNowPeers(protocol.AgentCount),
            _ => 0,
        };
        return new FirmwareMemory(HeapRuler.Block, rules, link, radioBytes, ruler.Measure(node), board.FixedHeap);
    }

    /// <summary>An IPEndPoint for each peer. In nanoFramework's System.Net it holds an IPAddress, whose array for IPv6 the runtime leaves out.</summary>
    private static long UdpEndPoints(int boards) =>
        HeapRuler.ArraySize(PeerTable.CapacityFor(boards), HeapRuler.Block)
        + ((boards - 1) * (HeapRuler.ObjectSize(2) + HeapRuler.ObjectSize(4)));

    /// <summary>A MAC address and a flag for each peer, and the buffer that the library allocates at every poll.</summary>
    private static long EspNowPeers(int boards)
    {
        const int MacLength = 6, LongestPacket = 1470;
        int slots = PeerTable.CapacityFor(boards);
        return HeapRuler.ArraySize(slots, HeapRuler.Block) + HeapRuler.ArraySize(slots, sizeof(bool))
            + ((boards - 1) * HeapRuler.ArraySize(MacLength, 1)) + HeapRuler.ArraySize(LongestPacket, 1);
    }

    /// <summary>Just enough to construct a node, which is when it takes its memory.</summary>
    private sealed class BareBoard : NodeObserver, IBoard, IRadio
    {
        private readonly AbsentPart _absent = new();

        public int Address => 1;

        public IRadio Radio => this;

        public ILight Light => _absent;

        public IButton Button => _absent;

        public IStorage Storage => _absent;

        public NodeObserver Observer => this;

        public int Milliseconds => 0;

        public int DrawSeed() => 1;

        public int Receive(byte[] buffer) => -1;

        public void RememberSender(int peer)
        {
        }

        public void Send(byte[] frame, int peer)
        {
        }

        internal override void Say(string message)
        {
        }
    }
}
