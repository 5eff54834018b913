using SwarmRank.Boards.Tools;
using SwarmRank.Link;

namespace SwarmRank.Tests.Drivers;

public sealed class LimitedNetworkTests
{
    /// <summary>As ESP-NOW at 1 Mbit/s carries.</summary>
    private const int FramesASecond = 690;

    /// <summary>A frame, with the headers of UDP, IP and Ethernet.</summary>
    private const int BytesAFrame = Frame.Length + 8 + 20 + 14;

    /// <summary>So many processes keep two cores busy for over half a minute.</summary>
    [Fact(Explicit = true)]
    public async Task TwentyFourThriftyNodesRankOnALoopbackAsSlowAsEspNow()
    {
        using PrivateNetwork network = await PrivateNetwork.Create();
        network.Run("ip link set lo up");
        Assert.SkipUnless(
            ExternalTool.Find("tc") is not null && network.TryRun($"tc qdisc add dev lo root tbf rate {8 * BytesAFrame * FramesASecond}bit burst {8 * BytesAFrame} limit {24 * 32 * BytesAFrame}"),
            "Needs tc, and a kernel with its token bucket filter.");
        using ProcessSwarm swarm = new(24, PrivateNetwork.Port, launcher: network.Launcher) { Pairing = PairingKind.Thrifty };

        swarm.StartAll();

        Assert.All(await swarm.UntilRanked(), node => Assert.Equal(24, node.Heard));
        string statistics = network.Run("tc -s qdisc show dev lo");
        TestContext.Current.TestOutputHelper?.WriteLine(statistics);
        Assert.Matches("overlimits [1-9]", statistics);
    }
}
