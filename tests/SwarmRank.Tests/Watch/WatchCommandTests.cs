using System.Net.Sockets;
using System.Text.Json;
using SwarmRank.Core.Keys;
using SwarmRank.Core.Protocols;
using SwarmRank.Swarm.Views;
using SwarmRank.Watch;

namespace SwarmRank.Tests.Watch;

public class WatchCommandTests
{
    private readonly int _port = FreePort.For(SocketType.Dgram);

    [Fact]
    public async Task JoinedBoardsCompleteASwarmOverRealSockets()
    {
        Assert.SkipUnless(OperatingSystem.IsLinux(), "Only Linux broadcasts on loopback.");
        using CancellationTokenSource stop = new();
        using SwarmWatch others = new(WatchTarget.Exactly(new NodeSetup(new ProtocolChoice { Live = 8 }.Build(4))), SwarmNetwork.Find("lo", _port), join: 1);
        Task<SwarmView> running = Task.Factory.StartNew(() => others.Run(_ => true, stop.Token), CancellationToken.None, TaskCreationOptions.LongRunning, TaskScheduler.Default);

        ToolResult result = Tool.Run($"watch --interface 127.0.0.1 --udp-port {_port} -n 4 --live 8 --join 3 --until-stable --limit 200 --json");
        await stop.CancelAsync();
        await running;

        JsonElement[] boards = [.. result.AssertExit(0).Json.GetProperty("swarm").GetProperty("boards").EnumerateArray()];
        Assert.Equal([1, 2, 3, 4], boards.Select(board => board.GetProperty("rank").GetInt32()).Order());
        Assert.Equal(3, boards.Count(board => board.GetProperty("name").GetString()!.StartsWith("virtual", StringComparison.Ordinal)));
    }

    [Fact]
    public async Task AKeyedSwarmIsFoundWithItsKeyAloneAndAWrongKeyIsNamed()
    {
        Assert.SkipUnless(OperatingSystem.IsLinux(), "Only Linux broadcasts on loopback.");
        using ScratchFolder folder = new();
        KeyFile.Create(folder.PathOf("right.key"));
        KeyFile.Create(folder.PathOf("wrong.key"));
        NodeSetup nodes = NodeSetup.Counting(new AutoSizing(new ProtocolChoice { Preset = "tuned" })) with { SwarmId = 7, Key = KeyFile.Read(folder.PathOf("right.key")) };
        using CancellationTokenSource stop = new();
        using SwarmWatch others = new(WatchTarget.Exactly(nodes), SwarmNetwork.Find("lo", _port), join: 3);
        Task<SwarmView> running = Task.Factory.StartNew(() => others.Run(_ => true, stop.Token), CancellationToken.None, TaskCreationOptions.LongRunning, TaskScheduler.Default);

        ToolResult wrong = Tool.Run($"watch --interface lo --udp-port {_port} --limit 2.5 --key-file", folder.PathOf("wrong.key"));
        ToolResult right = Tool.Run($"watch --interface lo --udp-port {_port} --until-stable --limit 200 --json --key-file", folder.PathOf("right.key"));
        await stop.CancelAsync();
        await running;

        Assert.Contains("The key of --key-file is wrong for swarm 7", wrong.AssertExit(1).Out);
        JsonElement found = Assert.Single(right.AssertExit(0).Json.GetProperty("found").EnumerateArray());
        Assert.Equal((7, 3, "protocol stable (tuned constants)"), (found.GetProperty("swarm").GetInt32(), found.GetProperty("boards").GetInt32(), found.GetProperty("protocol").GetString()));
        Assert.DoesNotContain(nodes.Key.Reveal(), right.Out + right.Error + wrong.Out + wrong.Error);
    }

    [Fact]
    public void AnEmptyNetworkIsSaidToBe()
    {
        Assert.SkipUnless(OperatingSystem.IsLinux(), "Elsewhere, watching loopback listens on every interface.");

        Assert.Contains("hears 0 boards, set up for 8", Tool.Run($"watch --interface lo --udp-port {_port} -n 8 --limit 0.1").AssertExit(1).Out);
    }

    [Theory]
    [InlineData("-n 8", "--interface is required")]
    [InlineData("-n 8 --interface nowhere0", "(127.0.0.1)")]
    [InlineData("-n 8 --interface 127.0.0.1 --join 9", "--join 9")]
    [InlineData("--interface 127.0.0.1 --join 65", "--max-boards")]
    [InlineData("-n 8 --auto --interface 127.0.0.1", "Drop one of them")]
    public void BadUsageIsNamed(string options, string expected) => Tool.Run($"watch {options}").AssertRefused(expected);
}
