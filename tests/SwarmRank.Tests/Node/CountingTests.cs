using SwarmRank.Core;
using SwarmRank.Core.Protocols;
using SwarmRank.Link;
using SwarmRank.Node;
using SwarmRank.Swarm.Medium;
using SwarmRank.Tests.Link;

namespace SwarmRank.Tests.Node;

/// <summary>Swarms that count themselves.</summary>
public class CountingTests
{
    public static TheoryData<string?> Keys => [(string?)null, Field.Key];

    [Theory]
    [MemberData(nameof(Keys))]
    public void ALoneBoardLeadsAndEachArrivalAndDepartureEndsInOneToM(string? key)
    {
        Field field = new Field(5, options => options.Key = key, on: 1).Settle(5);
        Assert.Equal((1, 1, true), (field[0].Rank, field[0].Size, field[0].IsLeader));

        for (int board = 1; board < 5; board++)
        {
            field.PowerOn(board);
            field.Settle(60);
        }

        for (int board = 0; board < 4; board++)
        {
            field.PowerOff(board);
            field.Settle(60);
        }

        Assert.True(field[4].IsLeader);
        Assert.Empty(field.Log);
    }

    [Theory]
    [MemberData(nameof(Keys))]
    public void AShortPowerCutWithASavedRankDisturbsNobody(string? key)
    {
        Field field = new Field(6, options => options.Key = key).Settle();
        field.Run(200);
        int rank = field[2].Rank;

        field.PowerOff(2);
        field.Run(15);
        field.PowerOn(2);
        field.Run(60);

        Assert.Equal([(2, rank, 6, true)], field.Changes);
        Assert.Empty(field.Log);
    }

    [Fact]
    public void ASwarmThatLosesPowerAllAtOnceKeepsItsRanksThoughBoardsReturnOneByOne()
    {
        Field field = new Field(5).Settle();
        field.Run(200);
        int[] ranks = [.. field.Nodes.Select(node => node.Rank)];

        Enumerable.Range(0, 5).ToList().ForEach(field.PowerOff);
        foreach (int board in Enumerable.Range(0, 5))
        {
            field.PowerOn(board);
            field.Run(2.5);
        }

        field.Run(30);
        Assert.True(field.IsSettled);
        Assert.All(field.Changes, change => Assert.Equal((ranks[change.Board], 5), (change.Rank, change.Size)));
    }

    [Fact]
    public void ARankThatTheFirstReleaseSavedLoadsWithItsSize()
    {
        Field field = new(1, on: 0);
        field.Storages[0].Record = SavedRankTests.Version1;

        field.PowerOn(0, options => options.Protocol = n => new ProtocolChoice().Build(n).Rules);

        Assert.Equal((5, 24, false), (field[0].Rank, field[0].Size, field[0].IsSettled));
    }

    [Theory]
    [MemberData(nameof(Keys))]
    public void ABoardThatIsHeardAndNeverAnswersDoesNotCount(string? key)
    {
        Field field = new(4, options => options.Key = key);
        Enumerable.Range(0, 3).ToList().ForEach(board => field.Medium.SetLinkLoss(board, 3, 1));

        field.Run(120);

        Assert.Equal([3, 3, 3, 1], field.Nodes.Select(node => node.Size));
        Assert.Equal([1, 2, 3], field.Nodes.Take(3).Select(node => node.Rank).Order());
        Assert.DoesNotContain(field.Changes, change => change.Size == 4);
    }

    [Theory]
    [MemberData(nameof(Keys))]
    public void BoardsWhoseUnicastsFailDoNotPassForLeaders(string? key)
    {
        Field field = new(3, options => options.Key = key, medium: new MediumOptions { UnicastLoss = 1 });

        field.Run(30);

        Assert.All(field.Nodes, node => Assert.Contains("unicasts fail", node.Problem));
        Assert.DoesNotContain(field.Nodes, node => node.IsLeader);
    }

    [Theory]
    [InlineData(null, true)]
    [InlineData(null, false)]
    [InlineData(Field.Key, true)]
    [InlineData(Field.Key, false)]
    public void APairOutOfRangeSaysSoAndTheSizeStands(string? key, bool isCutFromTheStart)
    {
        Field field = new(6, options => options.Key = key);
        field.Run(isCutFromTheStart ? 0 : 60);
        field.Cut(0, 1);

        field.Run(600);

        Assert.All(field.Changes, change => Assert.Equal(6, change.Size));
        Assert.Equal(Enumerable.Repeat("counts 5 boards; others count one that it does not, so a pair is out of range", 2), field.Log);
        Assert.Equal([true, true, false, false, false, false], field.Nodes.Select(node => node.Problem is not null));

        field.Medium.ClearLinkLosses();
        field.Settle();
    }

    [Fact]
    public void BoardsThatEachMissAnotherSaySoThoughTheirCountsAgree()
    {
        Field field = new(4);
        field.Cut(0, 1);
        field.Cut(2, 3);

        field.Run(300);

        Assert.All(field.Nodes, node => Assert.Contains("out of range", node.Problem));
        Assert.All(field.Changes, change => Assert.Equal(3, change.Size));
    }

    [Theory]
    [InlineData(5)]
    [InlineData(15)]
    public void TooManyBoardsSaySoHoldNoRankAndRankOnceSomeLeave(int boards)
    {
        Field field = new(boards, options => options.MaxBoards = 4);
        field.Run(60);
        Assert.All(field.Nodes, node => Assert.Equal((0, 0, true), (node.Rank, node.Size, node.Problem!.EndsWith("too many boards for --max-boards 4", StringComparison.Ordinal))));

        Enumerable.Range(4, boards - 4).ToList().ForEach(field.PowerOff);
        field.Settle();
    }

    [Theory]
    [MemberData(nameof(Keys))]
    public void NothingChangesWhenMostBroadcastsAreLost(string? key)
    {
        Field field = new Field(8, options => options.Key = key, medium: new MediumOptions { Loss = 0.1, BroadcastLoss = 0.75 }).Settle();

        field.Run(1800);

        Assert.Empty(field.Changes);
    }

    [Theory]
    [InlineData(0, null)]
    [InlineData(0, Field.Key)]
    [InlineData(5, Field.Key)]
    public void ASwarmSettlesFromAnyContentOfTheLinksMemory(int size, string? key)
    {
        for (ulong seed = 0; seed < 100; seed++)
        {
            SeededRandom random = new(seed);
            Field field = new(5, options => (options.Size, options.Key, options.MaxBoards) = (size, key, 8), seed);
            field.Run(3);
            foreach (SwarmNode node in field.Nodes)
            {
                node.SetState(size == 0 ? random.Below(9) : size, 0);
                RobustnessTests.Scramble(node.Link, random, (seed % 3) switch { 0 => 0.03, 1 => 0.3, _ => 1 }, staysInRange: seed % 2 == 0, []);
                node.Link.Agent.State = 0;
            }

            field.Run(1);
            field.Settle(900);
        }
    }

    [Fact]
    public void NoTwoBoardsAreSettledOnOneRankWhileASwarmRanksAndHeals()
    {
        for (ulong seed = 0; seed < 40; seed++)
        {
            Field field = new(8, seed: seed);
            bool IsSettledAndSound()
            {
                int[] ranks = [.. field.Nodes.Where(node => node.IsSettled).Select(node => node.Rank)];
                Assert.Equal(ranks.Length, ranks.Distinct().Count());
                return field.IsSettled;
            }

            Assert.True(field.RunUntil(IsSettledAndSound, 300));
            field[0].Scramble();
            field.Run(0.05);
            Assert.False(field[0].IsSettled);
            Assert.True(field.RunUntil(IsSettledAndSound, 300));
        }
    }

    [Fact]
    public void BoardsWithAFixedSizeOrOtherConstantsAreNotCounted()
    {
        Field field = new(4, on: 2);
        field.PowerOn(2, options => options.Size = 4);
        field.PowerOn(3, options => options.Protocol = n => new ProtocolChoice().Build(n).Rules);

        field.Run(30);

        Assert.Equal([2, 2, 1, 1], field.Nodes.Select(node => node.Link.HeardBoards));
        Assert.All(field.Nodes, node => Assert.Equal((0, true), (node.Link.Reader.Damaged, node.Link.Reader.Foreign > 0)));
    }

    [Fact]
    public void TheLibrarysDefaultsAreThoseOfAFlashedSwarm()
    {
        NodeOptions flashed = NodeSetup.Counting(new AutoSizing(new ProtocolChoice { Preset = ConstantPresets.Tuned })).ToOptions(1);
        static object Essence(SwarmSettings settings) => (settings.Fingerprint, settings.MaxBoards, settings.SwarmId, settings.Pairing, settings.FrameLength);

        Assert.Equal(Essence(flashed.ToSettings()), Essence(new NodeOptions().ToSettings()));
    }
}
