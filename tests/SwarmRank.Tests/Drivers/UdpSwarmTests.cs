using System.Net.Sockets;

namespace SwarmRank.Tests.Drivers;

public sealed class UdpSwarmTests
{
    [Fact]
    public async Task SixteenProcessesRankAndRankAgainAfterOneIsKilled()
    {
        using UdpClient reserved = ProcessSwarm.ReservePort(out int port);
        using ProcessSwarm swarm = new(16, port);
        swarm.StartAll();
        await swarm.UntilRanked();

        File.Delete(swarm.SavedRankOf(5));
        swarm.Start(5);
        NodeStatus[] healed = await swarm.UntilRanked();

        Assert.True(healed[5].Changes > 1, "The restarted node must have earned its rank anew.");
        Assert.All(healed, node => Assert.Equal((16, 0, 0), (node.Heard, node.Damaged, node.Foreign)));
    }

    [Fact]
    public async Task TwoSwarmsWithTheSamePortSizeAndAddressesDoNotMix()
    {
        using UdpClient reserved = ProcessSwarm.ReservePort(out int port);
        using ProcessSwarm first = new(4, port, swarmId: 1);
        using ProcessSwarm second = new(4, port, swarmId: 2);
        first.StartAll();
        NodeStatus[] alone = await first.UntilRanked();

        second.StartAll();
        await second.UntilRanked();
        await ProcessSwarm.Until(async () => (await first.Statuses()).Concat(await second.Statuses()).All(node => node.Foreign > 0), "each hears the other swarm");

        Assert.Equal(alone.Select(node => (node.State, node.Changes, 4)), (await first.Statuses()).Select(node => (node.State, node.Changes, node.Heard)));
        Assert.All(await second.Statuses(), node => Assert.Equal(4, node.Heard));
    }

    [Fact]
    public async Task RanksSavedOverTornAndOverlongFilesOutliveAPowerCycle()
    {
        using UdpClient reserved = ProcessSwarm.ReservePort(out int port);
        using ProcessSwarm swarm = new(3, port);
        File.WriteAllBytes(swarm.SavedRankOf(0), [.. "SRK\x01\x01\0\0"u8]);
        File.WriteAllBytes(swarm.SavedRankOf(1), new byte[100]);
        swarm.StartAll();
        NodeStatus[] ranked = await swarm.UntilRanked();
        await ProcessSwarm.Until(
            () => Task.FromResult(Enumerable.Range(0, 3).All(index => new FileInfo(swarm.SavedRankOf(index)) is { Exists: true, Length: SwarmRank.Node.SavedRank.RecordLength })),
            "each saves its rank");

        swarm.StartAll();

        Assert.Equal(ranked.Select(node => (node.State, 1)), (await swarm.UntilRanked()).Select(node => (node.State, node.Changes)));
    }
}
