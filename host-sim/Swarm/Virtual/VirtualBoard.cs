using SwarmRank.Core;
using SwarmRank.Demo;
using SwarmRank.Link;
using SwarmRank.Node;
using SwarmRank.Swarm.Medium;
using SwarmRank.Swarm.Trials;

namespace SwarmRank.Swarm.Virtual;

/// <summary>The hardware under one virtual node: a radio on the medium, a clock of its own, and a line to the ledger.</summary>
internal sealed class VirtualBoard : NodePlatform, ILight
{
    private readonly int _index;
    private readonly RunPlan _plan;
    private readonly RadioMedium _medium;
    private readonly Ledger _ledger;
    private readonly SeededRandom _random;
    private readonly MemoryStorage? _storage;
    private readonly int _drift;
    private DroppedFrames _droppedInFormerLives = DroppedFrames.None;
    private long _now;
    private int _clockOffset;
    private bool _isMuted;

    public VirtualBoard(int index, RunPlan plan, RadioMedium medium, Ledger ledger, SeededRandom random)
    {
        _index = index;
        _plan = plan;
        _medium = medium;
        _ledger = ledger;
        _random = random;
        _storage = plan.SaveRank ? new MemoryStorage() : null;
        _drift = index % 2 == 0 ? plan.Drift : -plan.Drift;
        Address = index + 1;
        medium.SetPower(index, false);
    }

    /// <summary>A change takes effect at the next power-on.</summary>
    public int Address { get; set; }

    /// <summary>Null while the board is off.</summary>
    public SwarmNode? Node { get; private set; }

    public override int Milliseconds => (int)((_now + (_now / 1_000_000 * _drift)) / 1000) + _clockOffset;

    public int Light { get; private set; }

    public DroppedFrames Dropped => Node is null
        ? _droppedInFormerLives
        : _droppedInFormerLives.Add(new(Node.Link.Reader.Damaged, Node.Link.Reader.Foreign, Node.UnauthenticFrames, Node.StaleFrames));

    /// <summary>Powers on at time 0 with this state. The power-on state that comes before it is no part of the run.</summary>
    public void StartWith(int state)
    {
        _isMuted = true;
        PowerOn(0);
        _isMuted = false;
        SetState(0, _plan.Model.N, state);
    }

    public void PowerOn(long now)
    {
        _now = now;

        // Each clock wraps within its first minute, so that every run exercises what a real board meets after 25 days.
        _clockOffset = int.MaxValue - _random.Below(60_000) - (int)(now / 1000);
        _medium.SetPower(_index, true);
        NodeOptions options = _plan.Nodes.ToOptions(Address);
        (options.Storage, options.Platform, options.Observer) = (_storage, this, new Reporter(this));
        Node = new SwarmNode(new Antenna(this), options);
        Node.Beat += new Panel(this, new AbsentPart()).Beat;
        Node.Logged += message => _ledger.Said(_now, _index, message);
    }

    public void PowerOff()
    {
        _droppedInFormerLives = Dropped;
        _medium.SetPower(_index, false);
        Node = null;
        Light = LightPattern.Off;
    }

    public void Wake(long now)
    {
        _now = now;
        Node?.Tick();
    }

    /// <summary>What the node's shared clock shows at a moment between its ticks.</summary>
    public int? TimeAt(long now)
    {
        _now = now;
        return Node?.Time;
    }

    public void SetState(long now, int size, int state)
    {
        _now = now;
        Node?.SetState(size, state);
    }

    public override int DrawSeed() => (int)_random.NextBits();

    void ILight.Show(int color) => Light = color;

    private sealed class Antenna(VirtualBoard board) : Radio
    {
        public override int Receive(byte[] buffer) => board._medium.Receive(board._index, buffer, board._now);

        public override void Send(byte[] frame, int peer) =>
            board._medium.Send(board._index, peer == Everyone ? RadioMedium.Everyone : Frame.DestinationOf(frame) - 1, frame, frame.Length, board._now);
    }

    private sealed class Reporter(VirtualBoard board) : LinkObserver
    {
        public override void Responded(int initiator, int ticket, int u, int v, int newV) => board._ledger.Responded(board._now, board._index, initiator - 1, ticket, u, v, newV);

        public override void Concluded(int ticket, int u, int v, int newU) => board._ledger.Concluded(board._now, board._index, ticket, u, v, newU);

        public override void Abandoned(int ticket) => board._ledger.Abandoned(board._now, board._index);

        public override void StateSet(int size, int state)
        {
            if (!board._isMuted)
            {
                board._ledger.StateSet(board._now, board._index, size, state);
            }
        }
    }
}
