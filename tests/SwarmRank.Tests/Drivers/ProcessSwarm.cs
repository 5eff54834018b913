using System.Diagnostics;
using System.Net;
using System.Net.Sockets;
using SwarmRank.Boards.Tools;
using SwarmRank.Core.Protocols;
using SwarmRank.Link;
using SwarmRank.Protocol;

namespace SwarmRank.Tests.Drivers;

/// <summary>A swarm of node processes on loopback. Node i has address i + 1.</summary>
/// <param name="launcher">A command that each node's is appended to.</param>
internal sealed class ProcessSwarm(int boards, int port, int swarmId = 1, params string[] launcher) : IDisposable
{
    private const string Constants = "tuned";

    /// <summary>Far beyond the usual seconds, since the time to rank has a long tail and the machine may be busy.</summary>
    private static readonly TimeSpan Patience = TimeSpan.FromMinutes(5);

    private readonly NodeProcess?[] _nodes = new NodeProcess[boards];
    private readonly ScratchFolder _folder = new();

    public PopulationProtocol Rules { get; } = new ProtocolChoice { Preset = Constants }.Build(boards).Rules;

    public PairingKind Pairing { get; init; }

    public NodeProcess this[int index] => _nodes[index]!;

    /// <summary>A socket that hears the broadcasts to a port that was free, and keeps that port from other tests.</summary>
    public static UdpClient ReservePort(out int port)
    {
        Assert.SkipUnless(OperatingSystem.IsLinux(), "Only Linux carries broadcasts on loopback.");
        UdpClient listener = new(new IPEndPoint(IPAddress.Parse("127.255.255.255"), 0));
        listener.Client.SetSocketOption(SocketOptionLevel.Socket, SocketOptionName.ReuseAddress, true);
        port = ((IPEndPoint)listener.Client.LocalEndPoint!).Port;
        return listener;
    }

    public static async Task Until(Func<Task<bool>> holds, string what)
    {
        Stopwatch clock = Stopwatch.StartNew();
        while (!await holds())
        {
            Assert.True(clock.Elapsed < Patience, $"Not within {Patience}: {what}.");
            await Task.Delay(250, TestContext.Current.CancellationToken);
        }

        TestContext.Current.TestOutputHelper?.WriteLine($"{what}: {clock.Elapsed.TotalSeconds:F1} s");
    }

    public string SavedRankOf(int index) => _folder.PathOf($"rank{index}.bin");

    /// <summary>Kills the node if it runs, and starts it anew.</summary>
    public void Start(int index)
    {
        _nodes[index]?.Dispose();
        string program = Repository.Built("SwarmRank.UdpNode", "SwarmRank.UdpNode.dll");
        _nodes[index] = new NodeProcess([.. launcher, ExternalTool.Dotnet, program, Constants, Pairings.NameOf(Pairing), $"{boards}", $"{swarmId}", $"{index + 1}", $"{port}", SavedRankOf(index)]);
    }

    public void StartAll()
    {
        for (int index = 0; index < boards; index++)
        {
            Start(index);
        }
    }

    public Task<NodeStatus[]> Statuses() => Task.WhenAll(_nodes.Select(node => node!.Status()));

    /// <summary>Answers come at different moments, so a ranking counts only if no node changed between two rounds of them.</summary>
    public async Task<NodeStatus[]> UntilRanked()
    {
        NodeStatus[] now = [];
        await Until(
            async () =>
            {
                NodeStatus[] before = now;
                now = await Statuses();
                return now.Select(node => Rules.RankOf(node.State)).Order().SequenceEqual(Enumerable.Range(1, boards))
                    && now.All(node => node.Heard >= boards)
                    && now.Select(node => node.Changes).SequenceEqual(before.Select(node => node.Changes));
            },
            $"{boards} nodes rank");
        return now;
    }

    public void Dispose()
    {
        foreach (NodeProcess? node in _nodes)
        {
            node?.Dispose();
        }

        _folder.Dispose();
    }
}
