using SwarmRank.Core;
using SwarmRank.Core.Protocols;
using SwarmRank.Link;
using SwarmRank.Swarm.Medium;
using SwarmRank.Swarm.Views;
using SwarmRank.Tests.Link;
using SwarmRank.Watch;

namespace SwarmRank.Tests.Watch;

/// <summary>An onlooker beside real links on a faulty medium.</summary>
public class RadioTroubleTests
{
    private const int Boards = 8;

    private readonly Onlooker _onlooker = CreateOnlooker();

    [Theory]
    [InlineData("unicasts", "^Unicasts fail: no board answers board")]
    [InlineData("one-way", "^A link is one-way: board 2 does not hear board 1\\.")]
    [InlineData("twin", "^Two boards share the address of board 1\\.")]
    [InlineData("range", "^A pair is out of range: not every board reaches board [12], board [12]\\.")]
    [InlineData("ring", "^A pair is out of range: .* and more\\.")]
    public void EachFaultIsNamedAndNoOther(string fault, string notice)
    {
        foreach (PairingKind pairing in Enum.GetValues<PairingKind>())
        {
            Onlooker onlooker = CreateOnlooker();
            Bench bench = Watched(onlooker, pairing, new MediumOptions { Loss = 0.1, UnicastLoss = fault == "unicasts" ? 1 : 0 }, seed: 1, hostLoss: 0);
            (int From, int To)[] broken = fault switch
            {
                "one-way" => [(0, 1)],
                "range" => [(0, 1), (1, 0)],
                "ring" => [.. Enumerable.Range(0, Boards).Select(board => (board, board ^ 1))],
                _ => [],
            };
            Array.ForEach(broken, link => bench.Medium.SetLinkLoss(link.From, link.To, 1));
            if (fault == "twin")
            {
                bench.GiveAddress(1, owner: 0);
            }

            bench.Run(30);

            Assert.Matches(notice, Assert.Single(onlooker.View(30).Notices, said => !said.StartsWith("This host", StringComparison.Ordinal)));
        }
    }

    [Fact]
    public void NoHealthyBoardIsCalledMissingWhenThreeInFourBroadcastsAreLost()
    {
        for (ulong seed = 0; seed < 20; seed++)
        {
            Onlooker onlooker = CreateOnlooker();
            Bench bench = Watched(onlooker, PairingKind.Thrifty, new MediumOptions { BroadcastLoss = 0.75 }, seed, hostLoss: 75);

            Assert.False(bench.RunUntil(() => onlooker.View(bench.Now / 1000.0).Boards.Any(board => board.Standing == Standing.Missing), 200), $"Seed {seed}, at {bench.Now} ms.");
            Assert.Matches("^This host misses [67][0-9]% of the broadcasts", Assert.Single(onlooker.View(200).Notices));
        }
    }

    [Fact]
    public void OnACleanNetworkABoardIsMissingAfterTenHellos()
    {
        Bench bench = Watched(_onlooker, PairingKind.Uniform, new MediumOptions(), seed: 1, hostLoss: 0);
        bench.Run(10);

        Assert.Equal(10, _onlooker.MissingAfter);
    }

    [Theory]
    [InlineData(0.0)]
    [InlineData(0.1)]
    [InlineData(0.3)]
    public void TheLossThatIsShownIsTheRadios(double loss)
    {
        Bench bench = Watched(_onlooker, PairingKind.Uniform, new MediumOptions { Loss = loss }, seed: 1, hostLoss: 0);
        bench.Run(20);

        Assert.Equal(loss, _onlooker.View(20).Loss!.Value, 0.03);
    }

    private static Onlooker CreateOnlooker() => new(WatchedSwarm.Of(new NodeSetup(RobustnessTests.Model(Boards))));

    private static Bench Watched(Onlooker onlooker, PairingKind pairing, MediumOptions medium, ulong seed, int hostLoss)
    {
        SeededRandom random = new(seed);
        Bench bench = new(RobustnessTests.Model(Boards), pairing, medium, seed);
        bench.Overhear = frame =>
        {
            if (random.Below(100) >= hostLoss)
            {
                onlooker.Hear(Station.Read(frame), bench.Now / 1000.0, address => $"board {address}");
            }
        };
        return bench;
    }
}
