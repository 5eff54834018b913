using SwarmRank.Core.Keys;
using SwarmRank.Core.Protocols;
using SwarmRank.Swarm.Views;
using SwarmRank.Tests.Node;
using SwarmRank.Watch;

namespace SwarmRank.Tests.Watch;

/// <summary>Finding swarms with no word of their size, protocol or constants.</summary>
public class LookoutTests
{
    [Theory]
    [InlineData(0, "stable", "tuned", null, "counting its boards, protocol stable (tuned constants).")]
    [InlineData(0, "burman", "paper", null, "counting its boards, protocol burman (live 4, delay 3, reset 4).")]
    [InlineData(4, "stable", "paper", null, "set up for 4 boards, protocol stable (wait 2, live 4, delay 4, reset 4).")]
    [InlineData(4, "cai-izumi-wada", "paper", null, "set up for 4 boards, protocol cai-izumi-wada.")]
    [InlineData(4, "stable", "paper", 9, "set up for 4 boards, with constants of its own.")]
    [InlineData(0, "stable", "tuned", 9, "counting its boards, with constants of its own.")]
    public void ASwarmIsRecognizedOrItsRanksAreReadAllTheSame(int size, string protocol, string constants, int? live, string expected)
    {
        ProtocolChoice choice = new() { Name = protocol, Preset = constants, Live = live };
        (Field field, Lookout lookout) = Watch(new Field(4, options => (options.Size, options.Protocol) = (size, n => choice.Build(n).Rules)), new WatchTarget());

        SwarmView view = lookout.View(field.Settle().Seconds);

        Assert.True(view.IsStable);
        Assert.StartsWith($"Swarm 1, {expected}", Assert.Single(view.Notices));
    }

    [Fact]
    public void TheViewGrowsAndShrinksWithTheSwarm()
    {
        (Field field, Lookout lookout) = Watch(new Field(5, on: 3), new WatchTarget());
        (int, int, bool) Seen()
        {
            SwarmView view = lookout.View(field.Settle().Seconds);
            return (view.N, view.Boards.Count, view.IsStable);
        }

        Assert.Equal((3, 3, true), Seen());
        field.PowerOn(3);
        field.PowerOn(4);
        Assert.Equal((5, 5, true), Seen());
        Enumerable.Range(0, 3).ToList().ForEach(field.PowerOff);
        Assert.Equal((2, 2, true), Seen());
    }

    [Theory]
    [InlineData(null, 3, "Also on this port: --swarm 9.")]
    [InlineData(9, 2, "Also on this port: --swarm 1.")]
    [InlineData(5, 0, "Also on this port: --swarm 1, 9.")]
    public void TheLargestSwarmIsFollowedUnlessAnotherIsNamed(int? swarmId, int boards, string notice)
    {
        (Field field, Lookout lookout) = Watch(new Field(5, options => options.SwarmId = options.Address <= 2 ? 9 : 1), new WatchTarget { SwarmId = swarmId });

        field.Run(30);

        Assert.Equal(boards, lookout.View(30).Boards.Count);
        Assert.Contains(notice, lookout.View(30).Notices);
    }

    [Theory]
    [InlineData(Field.Key, null, "Swarm 1 has boards with a key. Give watch their --key-file.")]
    [InlineData(Field.Key, "ff0102030405060708090a0b0c0d0e0f", "The key of --key-file is wrong for swarm 1")]
    [InlineData(null, Field.Key, "Swarm 1 has no key.")]
    public void AKeyThatDoesNotSuitTheBoardsIsNamedAndNothingIsShown(string? boardsKey, string? watchsKey, string notice)
    {
        (Field field, Lookout lookout) = Watch(new Field(3, options => options.Key = boardsKey), new WatchTarget { Key = watchsKey is null ? null : SwarmKey.Parse(watchsKey) });

        field.Run(5);

        Assert.Empty(lookout.View(5).Boards);
        Assert.StartsWith(notice, lookout.View(5).Notices[^1]);
    }

    [Theory]
    [InlineData(3, "^There are too many boards for board")]
    [InlineData(64, "^A pair is out of range: not every board reaches board [12], board [12]")]
    public void TroublesOfCountingAreNamed(int maxBoards, string notice)
    {
        (Field field, Lookout lookout) = Watch(new Field(5, options => options.MaxBoards = maxBoards), new WatchTarget());
        field.Cut(0, 1);

        field.Run(40);

        Assert.Matches(notice, lookout.View(40).Notices[1]);
    }

    private static (Field Field, Lookout Lookout) Watch(Field field, WatchTarget target)
    {
        Lookout lookout = new(target);
        field.Overhear = frame => lookout.Hear(frame, frame.Length, field.Seconds, address => $"board {address}");
        return (field, lookout);
    }
}
