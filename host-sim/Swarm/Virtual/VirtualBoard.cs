using SwarmRank.Core;
using SwarmRank.Link;
using SwarmRank.Node;
using SwarmRank.Swarm.Medium;
using SwarmRank.Swarm.Trials;

namespace SwarmRank.Swarm.Virtual;

/// <summary>The hardware under one virtual node: a radio on the medium, a clock of its own, and a line to the ledger.</summary>
internal sealed class VirtualBoard : NodeObserver, IBoard, IRadio, ILight
{
    private const int SwarmId = 1;

    private readonly int _index;
    private readonly RunPlan _plan;
    private readonly RadioMedium _medium;
    private readonly Ledger _ledger;
    private readonly SeededRandom _random;
    private SwarmNode? _node;
    private DroppedFrames _droppedInFormerLives = new(0, 0);
    private long _now;
    private int _clockOffset;
    private bool _isMuted;

    public VirtualBoard(int index, int state, RunPlan plan, RadioMedium medium, Ledger ledger, SeededRandom random)
    {
        _index = index;
        _plan = plan;
        _medium = medium;
        _ledger = ledger;
        _random = random;
        Address = index + 1;
        Storage = plan.SaveRank ? new MemoryStorage() : new AbsentPart();

        // The power-on state that comes before the starting state is no part of the run.
        _isMuted = true;
        PowerOn(0);
        _isMuted = false;
        SetState(0, state);
    }

    /// <summary>A change takes effect at the next power-on.</summary>
    public int Address { get; set; }

    public IRadio Radio => this;

    public ILight Light => this;

    public IButton Button { get; } = new AbsentPart();

    public IStorage Storage { get; }

    public NodeObserver Observer => this;

    public int Milliseconds => (int)(_now / 1000) + _clockOffset;

    public bool IsLit { get; private set; }

    public DroppedFrames Dropped => _node is null
        ? _droppedInFormerLives
        : new(_droppedInFormerLives.Damaged + _node.Link.DamagedFrames, _droppedInFormerLives.Foreign + _node.Link.ForeignFrames);

    public void PowerOn(long now)
    {
        _now = now;

        // Each clock wraps within its first minute, so that every run exercises what a real board meets after 25 days.
        _clockOffset = int.MaxValue - _random.Below(60_000) - (int)(now / 1000);
        _medium.SetPower(_index, true);
        _node = new SwarmNode(new SwarmSettings(_plan.Model.Rules, SwarmId, _plan.Pairing), this);
    }

    public void PowerOff()
    {
        _droppedInFormerLives = Dropped;
        _medium.SetPower(_index, false);
        _node = null;
        IsLit = false;
    }

    public void Wake(long now)
    {
        _now = now;
        _node?.Tick(Milliseconds);
    }

    public void SetState(long now, int state)
    {
        _now = now;
        _node?.Link.SetState(state);
    }

    public int DrawSeed() => (int)_random.NextBits();

    int IRadio.Receive(byte[] buffer) => _medium.Receive(_index, buffer, _now);

    void IRadio.RememberSender(int peer)
    {
    }

    void IRadio.Send(byte[] frame, int peer) =>
        _medium.Send(_index, peer == PeerTable.None ? RadioMedium.Everyone : Frame.DestinationOf(frame) - 1, frame, frame.Length, _now);

    void ILight.Show(int color) => IsLit = color != LightPattern.Off;

    internal override void Responded(int initiator, int ticket, int u, int v, int newV) => _ledger.Responded(_now, _index, initiator - 1, ticket, u, v, newV);

    internal override void Concluded(int ticket, int u, int v, int newU) => _ledger.Concluded(_now, _index, ticket, u, v, newU);

    internal override void Abandoned(int ticket) => _ledger.Abandoned(_now, _index);

    internal override void StateSet(int state)
    {
        if (!_isMuted)
        {
            _ledger.StateSet(_now, _index, state);
        }
    }

    internal override void Say(string message) => _ledger.Said(_now, _index, message);
}
