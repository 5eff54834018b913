using SwarmRank.Core.Protocols;
using SwarmRank.Demo;
using SwarmRank.Link;
using SwarmRank.Node;
using SwarmRank.Swarm.Virtual;

namespace SwarmRank.Tests.Node;

/// <summary>A board whose every part a test can work and read. It hears the hellos of made-up neighbours, who refuse every offer.</summary>
internal sealed class DeskBoard : Radio, ILight, IButton
{
    private readonly Queue<byte[]> _arrived = [];
    private readonly TestClock _clock = new(seed: 5) { Now = int.MaxValue - 4000 };

    public ProtocolModel Model { get; init; } = new ProtocolChoice().Build(24);

    public int SwarmId { get; init; } = 1;

    public int? Neighbours { get; set; }

    public MemoryStorage Flash { get; init; } = new();

    public SwarmNode Node => field ??= CreateNode();

    public List<string> Log { get; } = [];

    public List<int> StatesSet { get; } = [];

    public List<int> Ranks { get; } = [];

    public int Color { get; private set; }

    public bool IsDown { get; set; }

    public void Set(string state) => Node.SetState(Model.N, Model.Parse(state));

    /// <summary>Lets time pass in ticks of 10 ms, and returns the LED's colour at each.</summary>
    public int[] Pass(int milliseconds) => [.. Enumerable.Range(0, milliseconds / 10).Select(tick =>
    {
        for (int neighbour = 0; tick % 50 == 0 && neighbour < (Neighbours ?? Model.N - 1); neighbour++)
        {
            byte[] hello = new byte[Frame.Length];
            new Frame { Kind = FrameKind.Hello, SwarmId = SwarmId, Fingerprint = Model.Rules.Fingerprint, Source = neighbour + 2, Ticket = Hello.Census(Model.N, Node.Link.HeardBoards) }.Encode(hello);
            _arrived.Enqueue(hello);
        }

        _clock.Now += 10;
        Node.Tick();
        return Color;
    })];

    public override int Receive(byte[] buffer)
    {
        if (!_arrived.TryDequeue(out byte[]? frame))
        {
            return -1;
        }

        frame.CopyTo(buffer, 0);
        return frame.Length;
    }

    public override void Send(byte[] frame, int peer)
    {
        Frame offer = Link.Station.Read(frame);
        if (offer.Kind == FrameKind.Offer && offer.Destination - 2 < (Neighbours ?? Model.N - 1))
        {
            byte[] refusal = new byte[Frame.Length];
            (offer.Kind, offer.Source, offer.Destination, offer.Epoch, offer.PartnerEpoch) = (FrameKind.Refuse, offer.Destination, offer.Source, 0, offer.Epoch);
            offer.Encode(refusal);
            _arrived.Enqueue(refusal);
        }
    }

    public void Show(int color) => Color = color;

    private SwarmNode CreateNode()
    {
        NodeOptions options = new NodeSetup(Model) { SwarmId = SwarmId }.ToOptions(address: 1);
        (options.Storage, options.Platform, options.Observer) = (Flash, _clock, new StateLog(StatesSet));
        SwarmNode node = new(this, options);
        node.Beat += new Panel(this, this).Beat;
        node.Logged += Log.Add;
        node.Changed += _ => Ranks.Add(node.Rank);
        return node;
    }

    private sealed class StateLog(List<int> states) : LinkObserver
    {
        public override void StateSet(int size, int state) => states.Add(state);
    }
}
