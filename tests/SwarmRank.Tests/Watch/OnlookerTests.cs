using SwarmRank.Core.Protocols;
using SwarmRank.Link;
using SwarmRank.Swarm.Views;
using SwarmRank.Watch;

namespace SwarmRank.Tests.Watch;

public class OnlookerTests
{
    private static readonly ProtocolModel Model = new ProtocolChoice().Build(3);

    private readonly Lookout _lookout = new(WatchTarget.Exactly(new NodeSetup(Model)));

    [Fact]
    public void ThreeRanksAreStableAndAFourthBoardIsExtra()
    {
        Hear(1, rank: 2);
        Hear(2, rank: 1);
        Assert.Equal(["ranked", "leader", "awaited"], Doings(0));

        Hear(3, rank: 3);
        Assert.True(_lookout.View(0).IsStable);

        Hear(4, rank: 3);
        Assert.Equal(["ranked", "leader", "ranked", "extra"], Doings(0));
        Assert.False(_lookout.View(0).IsStable);
    }

    [Fact]
    public void ASilentBoardIsMissingUntilAnotherReplacesIt()
    {
        Hear(1, rank: 1);
        for (int second = 0; second <= 20; second++)
        {
            Hear(2, rank: 2, now: second);
            Assert.Equal(second > _lookout.Followed!.MissingAfter, _lookout.View(second).Boards[^1].Standing == Standing.Missing);
        }

        Hear(3, rank: 3, now: 20, heard: 2);
        Assert.Equal(["silent for 20 s", null, "hears 2 boards, set up for 3"], _lookout.View(20).Boards.Select(board => board.Note));

        Hear(4, rank: 1, now: 20);
        Assert.Equal(["board 2", "board 3", "board 4"], _lookout.View(20).Boards.Select(board => board.Name));
    }

    [Fact]
    public void BoardsThatAreSetUpDifferentlySayHow()
    {
        Hear(1, rank: 1, model: new ProtocolChoice().Build(8));
        Hear(2, rank: 1, model: new ProtocolChoice { Live = 8 }.Build(3));
        Hear(3, rank: 1, swarmId: 9);
        SwarmView view = _lookout.View(0);

        Assert.Equal(["set up for 8 boards", "has another protocol or other constants"], view.Boards.Where(board => board.Standing == Standing.Different).Select(board => board.Note));
        Assert.Contains("Also on this port: --swarm 9.", view.Notices);
    }

    [Fact]
    public void ResetsAndLossComeFromTheHellos()
    {
        foreach (int resets in (int[])[254, 257, 255, 257])
        {
            Hear(1, rank: 1, resets: resets, unanswered: 51);
        }

        Assert.Equal(3, _lookout.View(0).Resets);
        Assert.Equal(0.3, _lookout.View(0).Loss!.Value, 0.001);
    }

    [Fact]
    public void StrangersCannotGrowTheList()
    {
        for (int address = 1; address < 1000; address++)
        {
            Hear(address, rank: 1);
        }

        Assert.Equal(Model.N + Onlooker.SpareBoards, _lookout.View(0).Boards.Count);
    }

    private IEnumerable<string> Doings(double now) => _lookout.View(now).Boards.Select(board => board.Doing);

    private void Hear(int address, int rank, double now = 0, int heard = 3, int resets = 0, int unanswered = 0, int swarmId = 1, ProtocolModel? model = null)
    {
        model ??= Model;
        Frame hello = new() { Kind = FrameKind.Hello, SwarmId = swarmId, Fingerprint = model.Rules.Fingerprint, Source = address, State = rank - 1 };
        (hello.Ticket, hello.PartnerEpoch) = (Hello.Census(model.N, heard), Hello.Health(resets, unanswered));
        byte[] bytes = new byte[Frame.Length];
        hello.Encode(bytes);
        _lookout.Hear(bytes, bytes.Length, now, source => $"board {source}");
    }
}
