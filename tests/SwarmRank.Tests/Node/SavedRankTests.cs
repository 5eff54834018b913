using SwarmRank.Core.Protocols;
using SwarmRank.Node;
using SwarmRank.Swarm.Virtual;

namespace SwarmRank.Tests.Node;

public class SavedRankTests
{
    /// <summary>Format version 1: rank 5 in swarm 1, with n = 24 and the paper's constants. Every later release must read it.</summary>
    internal static readonly byte[] Version1 = Convert.FromHexString("53524B0101000000CC44036D040000003F3FA78D");

    private static readonly int Hold = SavedRank.HoldFor(24);

    private readonly DeskBoard _board = new();

    [Fact]
    public void ARankIsSavedOnceAfterItHasHeld()
    {
        _board.Set("rank=5");
        _board.Pass(Hold - 500);
        Assert.Equal(0, _board.Flash.Writes);

        _board.Pass(10 * Hold);
        Assert.Equal(1, _board.Flash.Writes);
        Assert.Equal(Version1, _board.Flash.Record);
    }

    [Fact]
    public void ASavedRankComesBackAndIsNotWrittenAgain()
    {
        _board.Flash.Record = Version1;
        _board.Pass(3 * Hold);

        Assert.Equal(("rank=5", 0), (_board.Model.Format(_board.Node.Link.State), _board.Flash.Writes));
    }

    [Fact]
    public void ATornRecordIsIgnored()
    {
        IEnumerable<byte[]> torn = Enumerable.Range(0, Version1.Length).SelectMany(at => (byte[][])
            [Version1[..at], [.. Version1[..at], (byte)~Version1[at], .. Version1[(at + 1)..]], [.. Version1, 0]]);

        Assert.All(torn, record => AssertIgnored(new DeskBoard { Flash = new MemoryStorage { Record = record } }));
    }

    [Fact]
    public void AnotherSwarmsRecordIsIgnored()
    {
        MemoryStorage flash = new() { Record = Version1 };

        AssertIgnored(new DeskBoard { Flash = flash, SwarmId = 2 });
        AssertIgnored(new DeskBoard { Flash = flash, Model = new ProtocolChoice().Build(23) });
        AssertIgnored(new DeskBoard { Flash = flash, Model = new ProtocolChoice { Live = 8 }.Build(24) });
    }

    [Fact]
    public void NothingIsSavedWithoutARankOrWithBoardsMissing()
    {
        _board.Pass(2 * Hold);
        _board.Neighbours = 3;
        _board.Set("rank=5");
        _board.Pass(2 * Hold);

        Assert.Equal(0, _board.Flash.Writes);
    }

    [Fact]
    public void ARestlessSwarmWritesEverMoreRarely()
    {
        for (int rank = 2; rank <= 20; rank++)
        {
            _board.Set($"rank={rank}");
            _board.Pass(3 * Hold);
        }

        Assert.Equal(2, _board.Flash.Writes);
    }

    private static void AssertIgnored(DeskBoard board) => Assert.Equal(board.Model.Rules.PowerOnState, board.Node.Link.State);
}
