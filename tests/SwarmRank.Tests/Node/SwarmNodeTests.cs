using System.Collections.Concurrent;
using SwarmRank.Core.Protocols;
using SwarmRank.Node;
using SwarmRank.Swarm.Scenarios;
using SwarmRank.Swarm.Trials;
using SwarmRank.Swarm.Virtual;

namespace SwarmRank.Tests.Node;

public class SwarmNodeTests
{
    private static readonly TimeSpan Patience = TimeSpan.FromMinutes(2);

    [Fact]
    public void NodesOnTheirOwnThreadsElectALeaderAndStop()
    {
        List<QueueRadio> air = [];
        SwarmNode[] nodes = [.. Enumerable.Range(0, 3).Select(_ => new SwarmNode(new QueueRadio(air), new NodeOptions()))];
        Array.ForEach(nodes, node => node.Start());
        Assert.Throws<InvalidOperationException>(nodes[0].Start);

        bool isSettled = SpinWait.SpinUntil(() => nodes.All(node => node is { IsSettled: true, Size: 3 }), Patience);
        Array.ForEach(nodes, node => node.Stop());

        Assert.True(isSettled);
        Assert.Equal([1, 2, 3], nodes.Select(node => node.Rank).Order());
        Assert.Single(nodes, node => node.IsLeader);
    }

    [Fact]
    public void AnExceptionOnTheNodesThreadIsLoggedAndTheNodeStartsAfresh()
    {
        SwarmNode node = new(new QueueRadio([]), new NodeOptions());
        object firstLink = node.Link;
        ConcurrentQueue<string> log = [];
        using ManualResetEventSlim isAfresh = new();
        node.Logged += log.Enqueue;
        node.Beat += _ =>
        {
            if (node.Link == firstLink)
            {
                throw new InvalidOperationException("the light broke");
            }

            node.Stop();
            isAfresh.Set();
        };

        node.Start();

        Assert.True(isAfresh.Wait(Patience, TestContext.Current.CancellationToken));
        Assert.Equal(["restarts after InvalidOperationException: the light broke"], log);
    }

    [Theory]
    [InlineData(1, 64, 1, null, "Size")]
    [InlineData(0, 32_001, 1, null, "MaxBoards")]
    [InlineData(0, 64, 65_536, null, "SwarmId")]
    [InlineData(0, 64, 1, "secret", "Key")]
    [InlineData(0, 64, 1, "g00102030405060708090a0b0c0d0e0f", "Key")]
    public void ABadOptionIsNamed(int size, int maxBoards, int swarmId, string? key, string name)
    {
        NodeOptions options = new() { Size = size, MaxBoards = maxBoards, SwarmId = swarmId, Key = key };

        Assert.StartsWith($"{name} must be", Assert.Throws<ArgumentException>(() => new SwarmNode(new QueueRadio([]), options)).Message);
    }

    [Fact]
    public void SettledBoardsShareTheLeadersClockThroughDriftAndAChangeOfLeader()
    {
        RunPlan plan = new RunOptions { N = 8 }.With("auto", true).With("loss", 0.1).With("drift", 100.0).Plan(new ProtocolChoice { Preset = "tuned" });
        using VirtualSwarm swarm = new(new SwarmSetup(plan, [], Seed: 1), new Ledger(plan));
        void AssertShared(int size)
        {
            // Unchecked, the clocks would part by 120 ms.
            swarm.RunUntil(swarm.Now + Micros.FromSeconds(600));
            VirtualBoard leader = swarm.Boards.Single(board => board.Node is { IsLeader: true });
            VirtualBoard[] settled = [.. swarm.Boards.Where(board => board.Node is { IsSettled: true })];
            Assert.Equal(size, settled.Length);
            Assert.All(settled, board => Assert.InRange(board.TimeAt(swarm.Now)!.Value - leader.TimeAt(swarm.Now)!.Value, -30, 30));
        }

        AssertShared(8);
        swarm.PowerOff(swarm.Boards.Index().Single(board => board.Item.Node!.IsLeader).Index);
        AssertShared(7);
    }

    /// <summary>A user's own radio, at its simplest: everything is broadcast.</summary>
    private sealed class QueueRadio : Radio
    {
        private readonly List<QueueRadio> _air;
        private readonly ConcurrentQueue<byte[]> _arrived = [];

        public QueueRadio(List<QueueRadio> air) => (_air = air).Add(this);

        public override int Receive(byte[] buffer)
        {
            _arrived.TryDequeue(out byte[]? frame);
            frame?.CopyTo(buffer, 0);
            return frame?.Length ?? -1;
        }

        public override void Send(byte[] frame, int peer) => _air.ForEach(radio => radio._arrived.Enqueue([.. frame]));
    }
}
