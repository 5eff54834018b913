using System;
using SwarmRank.Link;
using SwarmRank.Node;
using SwarmRank.Protocol;

namespace SwarmRank.NanoTests;

/// <summary>Real nodes joined by queues in memory, in virtual time. It allocates nothing once built.</summary>
internal sealed class TestSwarm
{
    internal const int SwarmId = 1;

    private const int Tick = 10;

    internal readonly SwarmNode[] Nodes;

    internal int LossPercent;
    internal int DuplicatePercent;
    internal int CorruptPercent;

    /// <summary>Halves of encounters that responders and initiators have applied.</summary>
    internal int Responded;
    internal int Concluded;

    private readonly PopulationProtocol _protocol;
    private readonly SwarmSettings _settings;
    private readonly Board[] _boards;
    private readonly int[] _states;
    private readonly Dice _dice = new(7);
    private int _now;

    internal TestSwarm(PopulationProtocol protocol, int startTime = 0, PairingKind pairing = PairingKind.Uniform)
    {
        _settings = new SwarmSettings(protocol, SwarmId, pairing);
        _protocol = protocol;
        _now = startTime;
        Nodes = new SwarmNode[protocol.AgentCount];
        _boards = new Board[Nodes.Length];
        _states = new int[Nodes.Length];
        for (int index = 0; index < Nodes.Length; index++)
        {
            _boards[index] = new Board(this, index + 1);
            Reboot(index);
        }
    }

    internal void Reboot(int index) => Nodes[index] = new SwarmNode(_settings, _boards[index]);

    internal void Step()
    {
        _now += Tick;
        foreach (SwarmNode node in Nodes)
        {
            node.Tick(_now);
        }
    }

    /// <summary>False if ten minutes of virtual time are not enough.</summary>
    internal bool RunUntilRanked()
    {
        for (int steps = 0; steps < 600_000 / Tick; steps++)
        {
            Step();
            for (int index = 0; index < Nodes.Length; index++)
            {
                _states[index] = Nodes[index].Link.State;
            }

            if (ProtocolTests.IsRanking(_protocol, _states))
            {
                return true;
            }
        }

        return false;
    }

    private void Transmit(byte[] frame, int source)
    {
        int destination = Frame.DestinationOf(frame);
        foreach (Board board in _boards)
        {
            if (board.Address == source || (destination != Frame.Broadcast && destination != board.Address) || Happens(LossPercent))
            {
                continue;
            }

            for (int copies = Happens(DuplicatePercent) ? 2 : 1; copies > 0; copies--)
            {
                board.Enqueue(frame, Happens(CorruptPercent) ? 1 + _dice.Below(255) : 0, _dice.Below(Frame.Length));
            }
        }
    }

    private bool Happens(int percent) => percent > 0 && _dice.Below(100) < percent;

    private sealed class Board : NodeObserver, IBoard, IRadio
    {
        private const int Slots = 16;

        private readonly TestSwarm _swarm;
        private readonly AbsentPart _absent = new();
        private readonly byte[] _queue = new byte[Slots * Frame.Length];
        private int _written;
        private int _read;

        internal Board(TestSwarm swarm, int address)
        {
            _swarm = swarm;
            Address = address;
        }

        public int Address { get; }

        public IRadio Radio => this;

        public ILight Light => _absent;

        public IButton Button => _absent;

        public IStorage Storage => _absent;

        public NodeObserver Observer => this;

        public int Milliseconds => _swarm._now;

        public int DrawSeed() => _swarm._dice.Below(int.MaxValue);

        public int Receive(byte[] buffer)
        {
            if (_read == _written)
            {
                return -1;
            }

            Array.Copy(_queue, _read++ % Slots * Frame.Length, buffer, 0, Frame.Length);
            return Frame.Length;
        }

        public void RememberSender(int peer)
        {
        }

        public void Send(byte[] frame, int peer) => _swarm.Transmit(frame, Address);

        internal void Enqueue(byte[] frame, int damage, int damageAt)
        {
            if (_written - _read < Slots)
            {
                int at = _written++ % Slots * Frame.Length;
                Array.Copy(frame, 0, _queue, at, Frame.Length);
                _queue[at + damageAt] ^= (byte)damage;
            }
        }

        internal override void Responded(int initiator, int ticket, int u, int v, int newV) => _swarm.Responded++;

        internal override void Concluded(int ticket, int u, int v, int newU) => _swarm.Concluded++;

        internal override void Say(string message)
        {
        }
    }
}
