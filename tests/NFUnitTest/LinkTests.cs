using System;
using nanoFramework.TestFramework;
using SwarmRank.Link;
using SwarmRank.Node;
using SwarmRank.Protocol.Stable;
using Collector = nanoFramework.Runtime.Native.GC;

namespace SwarmRank.NanoTests;

[TestClass]
public static class LinkTests
{
    private const int SwarmId = 1;

    [TestMethod]
    public static void AFrameComesBackWhole()
    {
        Frame sent = new() { Kind = FrameKind.Accept, SwarmId = Frame.MaxSwarmId, Source = int.MinValue, Destination = -2, Ticket = int.MaxValue, State = 1 << 24, PartnerEpoch = 0xFFFF };
        Frame heard = new();
        byte[] bytes = new byte[Frame.Length];

        sent.Encode(bytes);

        Assert.IsTrue(heard.Decode(bytes, bytes.Length));
        Assert.IsTrue(heard.Kind == sent.Kind && heard.SwarmId == sent.SwarmId && heard.Source == sent.Source && heard.Destination == sent.Destination);
        Assert.IsTrue(heard.Ticket == sent.Ticket && heard.State == sent.State && heard.PartnerEpoch == sent.PartnerEpoch);
    }

    [TestMethod]
    public static void EveryFlippedBitAndEveryShortFrameIsDroppedAndCounted()
    {
        byte[] hello = HelloOf(CreateLink(4, SwarmId, 1));
        EncounterLink link = CreateLink(4, SwarmId, 2);
        for (int bit = 0; bit < 8 * Frame.Length; bit++)
        {
            hello[bit / 8] ^= (byte)(1 << (bit % 8));
            link.Receive(hello, Frame.Length, 0);
            hello[bit / 8] ^= (byte)(1 << (bit % 8));
            link.Receive(hello, bit / 8, 0);
        }

        Assert.AreEqual(2 * 8 * Frame.Length, link.Reader.Damaged);
        Assert.AreEqual(1, link.HeardBoards);
        link.Receive(hello, Frame.Length, 0);
        Assert.AreEqual(2, link.HeardBoards);
    }

    [TestMethod]
    public static void OtherSwarmsAndOtherSettingsAreForeign()
    {
        EncounterLink link = CreateLink(4, SwarmId, 1);

        link.Receive(HelloOf(CreateLink(4, SwarmId + 1, 2)), Frame.Length, 0);
        link.Receive(HelloOf(CreateLink(3, SwarmId, 3)), Frame.Length, 0);

        Assert.AreEqual(2, link.Reader.Foreign);
        Assert.AreEqual(1, link.HeardBoards);
    }

    [TestMethod]
    public static void ASwarmRanksItselfOverABadRadioAndTearsNoEncounter()
    {
        TestSwarm swarm = new(4, Fixed(PairingKind.Uniform)) { LossPercent = 30, DuplicatePercent = 5, CorruptPercent = 1 };

        Assert.IsTrue(swarm.RunUntilRanked());

        // On a healed radio, a step in which every applied half has its other half soon comes, unless one was torn.
        swarm.LossPercent = 0;
        for (int steps = 0; steps < 1_000 && swarm.Responded != swarm.Concluded; steps++)
        {
            swarm.Step();
        }

        Assert.AreEqual(swarm.Responded, swarm.Concluded);
    }

    [TestMethod]
    public static void TheClockMayWrap() => Assert.IsTrue(new TestSwarm(4, Fixed(PairingKind.Uniform), int.MaxValue - 200).RunUntilRanked());

    [TestMethod]
    public static void ARebootedBoardRejoins()
    {
        TestSwarm swarm = new(4, Fixed(PairingKind.Uniform)) { LossPercent = 10 };
        Assert.IsTrue(swarm.RunUntilRanked());

        swarm.Reboot(2);

        Assert.IsTrue(swarm.RunUntilRanked());
    }

    [TestMethod]
    public static void TheHeapStaysFlatOverTenThousandEncounters() => AssertFlatHeap(Fixed(PairingKind.Uniform), 1_000);

    [TestMethod]
    public static void AThriftySwarmRanksOnAFlatHeap()
    {
        Assert.IsTrue(new TestSwarm(4, Fixed(PairingKind.Thrifty)) { LossPercent = 30 }.RunUntilRanked());
        AssertFlatHeap(Fixed(PairingKind.Thrifty), 100);
    }

    [TestMethod]
    public static void AKeyedSwarmCountsItselfAndRanksOnAFlatHeap() => AssertFlatHeap(new NodeOptions { Key = "000102030405060708090a0b0c0d0e0f", MaxBoards = 8 }, 100);

    /// <summary>From the reference implementation's vectors: the key is 0 to 15, and the message counts up from 0.</summary>
    [TestMethod]
    public static void SipHashGivesItsPublishedTags()
    {
        byte[] counting = new byte[63];
        for (int index = 0; index < counting.Length; index++)
        {
            counting[index] = (byte)index;
        }

        SipHash mac = new(counting);
        Assert.IsTrue(mac.Tag(counting, 0) == 0x726FDB47DD0E0E31);
        Assert.IsTrue(mac.Tag(counting, 8) == 0x93F5F5799A932462);
        Assert.IsTrue(mac.Tag(counting, 15) == 0xA129CA6149BE45E5);
        Assert.IsTrue(mac.Tag(counting, 63) == 0x958A324CEB064572);
    }

    private static void AssertFlatHeap(NodeOptions options, int encountersASample)
    {
        TestSwarm swarm = new(4, options) { LossPercent = 10, DuplicatePercent = 5, CorruptPercent = 1 };
        Assert.IsTrue(swarm.RunUntilRanked());
        int before = swarm.Concluded;
        uint[] free = new uint[11];
        for (int round = 0; round < free.Length; round++)
        {
            // A duplicate rank each time round keeps every part of the protocol at work.
            swarm.Nodes[0].SetState(4, swarm.Nodes[1].Link.State);
            while (swarm.Concluded - before < encountersASample * (round + 1))
            {
                swarm.Step();
            }

            // The first collection only queues finalizers. The 64-bit nanoCLR crashes after a compaction.
            Collector.Run(compactHeap: false);
            GC.WaitForPendingFinalizers();
            free[round] = Collector.Run(compactHeap: false);
        }

        Console.WriteLine("free heap: " + free[0].ToString() + " at first, " + free[10].ToString() + " after " + swarm.Concluded.ToString());
        foreach (uint sample in free)
        {
            Assert.AreEqual(free[0], sample);
        }
    }

    private static StableRanking CreateProtocol(int n) => new(n, 2, 16, 4, 4);

    private static NodeOptions Fixed(PairingKind pairing) => new() { Size = 4, Pairing = pairing, Protocol = CreateProtocol };

    private static EncounterLink CreateLink(int n, int swarmId, int address) => new(new SwarmSettings(CreateProtocol(n), swarmId), address, 1, n, 0, 0, new LinkObserver());

    private static byte[] HelloOf(EncounterLink link)
    {
        Assert.IsTrue(link.Poll(LinkTiming.FirstHello));
        return link.Outgoing.Bytes;
    }
}
