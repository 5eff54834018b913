using SwarmRank.Core.Protocols;
using SwarmRank.Link;
using SwarmRank.Node;
using SwarmRank.Swarm.Virtual;

namespace SwarmRank.Tests.Node;

/// <summary>A board whose every part a test can work and read. It hears the hellos of made-up neighbours, who refuse every offer.</summary>
internal sealed class DeskBoard : NodeObserver, IBoard, IRadio, ILight, IButton
{
    private readonly Queue<byte[]> _arrived = [];

    public ProtocolModel Model { get; init; } = new ProtocolChoice().Build(24);

    public int SwarmId { get; init; } = 1;

    public int? Neighbours { get; set; }

    public MemoryStorage Flash { get; init; } = new();

    public SwarmNode Node => field ??= new SwarmNode(new SwarmSettings(Model.Rules, SwarmId), this);

    public List<string> Log { get; } = [];

    public List<int> StatesSet { get; } = [];

    public List<int> Ranks { get; } = [];

    public int Color { get; private set; }

    public bool IsDown { get; set; }

    public int Milliseconds { get; private set; } = int.MaxValue - 4000;

    public int Address => 1;

    public IRadio Radio => this;

    public ILight Light => this;

    public IButton Button => this;

    public IStorage Storage => Flash;

    public NodeObserver Observer => this;

    public Action OnReceive { get; set; } = () => { };

    public int DrawSeed() => 5;

    public void Set(string state) => Node.Link.SetState(Model.Parse(state));

    /// <summary>Lets time pass in ticks of 10 ms, and returns the LED's colour at each.</summary>
    public int[] Pass(int milliseconds) => [.. Enumerable.Range(0, milliseconds / 10).Select(tick =>
    {
        for (int neighbour = 0; tick % 50 == 0 && neighbour < (Neighbours ?? Model.N - 1); neighbour++)
        {
            byte[] hello = new byte[Frame.Length];
            new Frame { Kind = FrameKind.Hello, SwarmId = SwarmId, Fingerprint = Model.Rules.Fingerprint, Source = neighbour + 2, Ticket = Hello.Census(Model.N, Node.Link.HeardBoards) }.Encode(hello);
            _arrived.Enqueue(hello);
        }

        Node.Tick(Milliseconds += 10);
        return Color;
    })];

    public int Receive(byte[] buffer)
    {
        OnReceive();
        if (!_arrived.TryDequeue(out byte[]? frame))
        {
            return -1;
        }

        frame.CopyTo(buffer, 0);
        return frame.Length;
    }

    public void RememberSender(int peer)
    {
    }

    public void Send(byte[] frame, int peer)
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

    internal override void Say(string message) => Log.Add(message);

    internal override void RankChanged(int rank) => Ranks.Add(rank);

    internal override void StateSet(int state) => StatesSet.Add(state);
}
