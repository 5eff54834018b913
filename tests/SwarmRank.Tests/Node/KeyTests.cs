using SwarmRank.Link;
using SwarmRank.Node;

namespace SwarmRank.Tests.Node;

/// <summary>What a key keeps out.</summary>
public class KeyTests
{
    /// <summary>The vectors of SipHash's reference implementation, by Aumasson and Bernstein: the key is 0 to 15, and the message counts up from 0.</summary>
    [Theory]
    [InlineData(0, 0x726FDB47DD0E0E31)]
    [InlineData(1, 0x74F839C593DC67FD)]
    [InlineData(2, 0x0D6C8009D9A94F5A)]
    [InlineData(3, 0x85676696D7FB7E2D)]
    [InlineData(4, 0xCF2794E0277187B7)]
    [InlineData(5, 0x18765564CD99A68D)]
    [InlineData(6, 0xCBC9466E58FEE3CE)]
    [InlineData(7, 0xAB0200F58B01D137)]
    [InlineData(8, 0x93F5F5799A932462)]
    [InlineData(9, 0x9E0082DF0BA9E4B0)]
    [InlineData(15, 0xA129CA6149BE45E5)]
    [InlineData(63, 0x958A324CEB064572)]
    public void SipHashGivesItsPublishedTags(int length, ulong tag) =>
        Assert.Equal(tag, new SipHash(KeyText.Parse(Field.Key)!).Tag([.. Enumerable.Range(0, 64).Select(count => (byte)count)], length));

    [Theory]
    [InlineData(0, null)]
    [InlineData(4, null)]
    [InlineData(0, "100102030405060708090a0b0c0d0e0f")]
    [InlineData(4, "000102030405060708090a0b0c0d0e8f")]
    public void BoardsWithNoKeyOrAnotherChangeNothingAndAreCounted(int size, string? otherKey)
    {
        Field field = new Field(6, Keyed(size), on: 4).Settle();

        field.PowerOn(4, options => (options.Size, options.Key) = (size, otherKey));
        field.PowerOn(5, options => (options.Size, options.Key) = (size, otherKey));
        Assert.False(field.RunUntil(() => field.Nodes.Take(4).Any(node => node.Link.HeardBoards != 4), 120));

        Assert.DoesNotContain(field.Changes, change => change.Board < 4);
        Assert.All(field.Nodes.Take(4), node => Assert.InRange(node.UnauthenticFrames, 150, 300));
        Assert.Contains("has dropped 100 frames with another key, no key or damage", field.Log);
    }

    [Fact]
    public void EveryFlippedBitIsCaught()
    {
        Field field = new Field(2, Keyed(0)).Settle();
        byte[] frame = [];
        field.Overhear = sent => frame = sent;
        field.RunUntil(() => frame.Length > 0, 5);
        EncounterLink link = field[0].Link;
        int Dropped() => link.Reader.Unauthentic + link.Reader.Foreign + link.Reader.Damaged;

        for (int bit = 0; bit < 8 * frame.Length; bit++)
        {
            byte[] altered = [.. frame];
            altered[bit / 8] ^= (byte)(1 << (bit % 8));
            Assert.False(link.Receive(altered, altered.Length, 0));
            Assert.Equal(bit + 1, Dropped());
        }
    }

    /// <summary>The recording has all of a larger swarm's life: challenges, resets, a fault, and boards that are no longer there.</summary>
    [Theory]
    [InlineData(0, 0)]
    [InlineData(0, 1)]
    [InlineData(0, 4)]
    [InlineData(6, 0)]
    [InlineData(6, 2)]
    [InlineData(6, 6)]
    public void ARecordingOfAWholeRunChangesNoStateAndNoCount(int size, int rebooted)
    {
        Field field = new(6, Keyed(size));
        List<byte[]> recording = [];
        field.Overhear = recording.Add;
        field.Settle()[0].Scramble();
        field.Run(1);
        field.Settle().Overhear = null;
        Enumerable.Range(4, size == 0 ? 2 : 0).ToList().ForEach(field.PowerOff);
        foreach (int board in Enumerable.Range(0, rebooted))
        {
            field.Storages[board].Record = [];
            field.PowerOn(board);
        }

        field.Run(1);
        field.Settle();
        string Snapshot() => string.Join(' ', field.Nodes.Select(node => (node.Link.State, node.Size, node.Link.HeardBoards, node.Problem)));
        string before = Snapshot();

        // Slowly enough for every timer to run out, and then again in a rush.
        foreach (byte[][] batch in recording.Chunk(1).Concat(recording.Chunk(50)))
        {
            Array.ForEach(batch, field.Plant);
            field.Run(0.02);
            Assert.Equal(before, Snapshot());
        }

        Assert.Empty(field.Changes);
        Assert.All(field.Nodes, node => Assert.InRange(node.StaleFrames, recording.Count, int.MaxValue));
    }

    [Fact]
    public void TheSameRecordingWrecksASwarmWithoutAKey()
    {
        Field field = new(6);
        List<byte[]> recording = [];
        field.Overhear = recording.Add;
        field.Settle().Overhear = null;
        Enumerable.Range(0, 6).ToList().ForEach(board => field.PowerOn(board));
        field.Settle();

        foreach (byte[] frame in recording)
        {
            field.Plant(frame);
            field.Run(0.02);
        }

        Assert.NotEmpty(field.Changes);
    }

    [Fact]
    public void ARecordingThatPlaysWhileBoardsStartAddsNoBoardAndKeepsNoneOut()
    {
        Field earlier = new(6, Keyed(0));
        List<byte[]> recording = [];
        earlier.Overhear = recording.Add;
        earlier.Settle();

        // The same clocks as in the recording, so that its echoes look recent.
        Field field = new(3, Keyed(0), seed: 2);
        int played = 0;
        Assert.True(field.RunUntil(
            () =>
            {
                field.Plant(recording[played++ % recording.Count]);
                Assert.All(field.Nodes, node => Assert.InRange(node.Link.HeardBoards, 1, 3));
                return field.IsSettled;
            },
            120));
    }

    [Fact]
    public void ALiveBoardWithOurAddressIsStillNamed()
    {
        Field field = new(3, Keyed(0), on: 2);
        field.Medium.SetAddress(2, 0);
        field.PowerOn(2, options => (options.Key, options.Address) = (Field.Key, 1));

        field.Run(30);

        Assert.Contains("the same address", field[0].Problem);
    }

    private static Action<NodeOptions> Keyed(int size) => options => (options.Size, options.Key) = (size, Field.Key);
}
