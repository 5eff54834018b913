using SwarmRank.Link;
using SwarmRank.Node;
using SwarmRank.Swarm.Medium;
using SwarmRank.Swarm.Virtual;

namespace SwarmRank.Tests.Node;

/// <summary>Nodes as a user of the library makes them, with a radio, a storage and a clock of the test's. Board i has the address i + 1.</summary>
internal sealed class Field
{
    public const string Key = "000102030405060708090a0b0c0d0e0f";

    private readonly TestClock _clock;
    private readonly SwarmNode?[] _nodes;
    private readonly Queue<byte[]>[] _planted;
    private readonly Action<NodeOptions> _setUp;

    /// <param name="on">How many of the boards start.</param>
    public Field(int boards, Action<NodeOptions>? setUp = null, ulong seed = 1, int? on = null, MediumOptions? medium = null)
    {
        _clock = new TestClock(seed);
        _setUp = setUp ?? (_ => { });
        _nodes = new SwarmNode?[boards];
        _planted = [.. _nodes.Select(_ => new Queue<byte[]>())];
        Storages = [.. _nodes.Select(_ => new MemoryStorage())];
        Medium = new RadioMedium(boards, medium ?? new MediumOptions { Loss = 0.1 }, seed);
        for (int board = 0; board < (on ?? boards); board++)
        {
            PowerOn(board);
        }
    }

    public RadioMedium Medium { get; }

    public MemoryStorage[] Storages { get; }

    public IEnumerable<SwarmNode> Nodes => _nodes.OfType<SwarmNode>();

    public double Seconds => _clock.Now / 1000.0;

    /// <summary>Every change of a board's rank, size or being settled, in order.</summary>
    public List<(int Board, int Rank, int Size, bool IsSettled)> Changes { get; } = [];

    public List<string> Log { get; } = [];

    /// <summary>Told of each frame that is sent, as an eavesdropper would be.</summary>
    public Action<byte[]>? Overhear { get; set; }

    /// <summary>The boards that are on hold 1..m, and each knows it.</summary>
    public bool IsSettled => Nodes.All(node => node.IsSettled && node.Size == Nodes.Count()) && IsRanked;

    public bool IsRanked => Nodes.Select(node => node.Rank).Order().SequenceEqual(Enumerable.Range(1, Nodes.Count()));

    public SwarmNode this[int board] => _nodes[board]!;

    public void PowerOn(int board, Action<NodeOptions>? setUp = null)
    {
        NodeOptions options = new() { Address = board + 1, Platform = _clock, Storage = Storages[board] };
        (setUp ?? _setUp)(options);
        Medium.SetPower(board, true);
        SwarmNode node = _nodes[board] = new SwarmNode(new Antenna(this, board), options);
        node.Changed += _ => Changes.Add((board, node.Rank, node.Size, node.IsSettled));
        node.Logged += Log.Add;
    }

    public void PowerOff(int board)
    {
        _nodes[board] = null;
        Medium.SetPower(board, false);
    }

    public void Cut(int first, int second)
    {
        Medium.SetLinkLoss(first, second, 1);
        Medium.SetLinkLoss(second, first, 1);
    }

    /// <summary>Has a datagram reach every board that is on, without loss.</summary>
    public void Plant(byte[] datagram)
    {
        foreach (int board in Enumerable.Range(0, _nodes.Length).Where(board => _nodes[board] is not null))
        {
            _planted[board].Enqueue(datagram);
        }
    }

    /// <summary>False if the seconds run out first. As on a board, a node that throws is started afresh.</summary>
    public bool RunUntil(Func<bool> isDone, double seconds)
    {
        for (int end = _clock.Now + (int)(1000 * seconds); _clock.Now < end;)
        {
            _clock.Now += 10;
            for (int board = 0; board < _nodes.Length; board++)
            {
                try
                {
                    _nodes[board]?.Tick();
                }
                catch (Exception error) when (error is IndexOutOfRangeException or ArithmeticException)
                {
                    Log.Add(error.GetType().Name);
                    PowerOn(board);
                }
            }

            if (isDone())
            {
                return true;
            }
        }

        return false;
    }

    public void Run(double seconds) => RunUntil(() => false, seconds);

    public Field Settle(double seconds = 300)
    {
        Assert.True(RunUntil(() => _clock.Now % 100 == 0 && IsSettled, seconds), $"Not settled: {string.Join(", ", Nodes.Select(node => $"{node.Rank}/{node.Size} {node.Problem}"))}");
        Changes.Clear();
        return this;
    }

    private sealed class Antenna(Field field, int board) : Radio
    {
        public override int Receive(byte[] buffer)
        {
            if (!field._planted[board].TryDequeue(out byte[]? datagram))
            {
                return field.Medium.Receive(board, buffer, 1000L * field._clock.Now);
            }

            datagram.CopyTo(buffer, 0);
            return datagram.Length;
        }

        public override void Send(byte[] frame, int peer)
        {
            field.Overhear?.Invoke([.. frame]);
            if (Frame.DestinationOf(frame) - 1 is var to && to >= RadioMedium.Everyone && to < field._nodes.Length)
            {
                field.Medium.Send(board, to, frame, frame.Length, 1000L * field._clock.Now);
            }
        }
    }
}
