namespace SwarmRank.Tests.Drivers;

/// <summary>The nodes run in a network namespace of the test's own, whose one interface it can take down.</summary>
public sealed class NetworkDropTests
{
    [Fact]
    public async Task NodesThatStartWithNoNetworkOrLoseItRecoverByThemselves()
    {
        using PrivateNetwork network = await PrivateNetwork.Create();
        void SetNetwork(string state) => network.Run($"ip link set lo {state}");

        using ProcessSwarm swarm = new(3, PrivateNetwork.Port, launcher: network.Launcher);
        swarm.StartAll();
        Assert.All(await swarm.Statuses(), node => Assert.Equal(1, node.Heard));
        SetNetwork("up");
        NodeStatus[] ranked = await swarm.UntilRanked();

        SetNetwork("down");
        await ProcessSwarm.Until(async () => (await swarm.Statuses()).All(node => node.Heard == 1), "each notices that it is alone");
        SetNetwork("up");

        // A node that had thrown would have been restarted, which counts as a change.
        Assert.Equal(ranked.Select(node => (node.State, node.Changes)), (await swarm.UntilRanked()).Select(node => (node.State, node.Changes)));
    }
}
