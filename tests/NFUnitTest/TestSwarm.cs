using System;
using SwarmRank.Link;
using SwarmRank.Node;

namespace SwarmRank.NanoTests;

/// <summary>Real nodes joined by queues in memory, in virtual time. It allocates nothing once built.</summary>
internal sealed class TestSwarm : NodePlatform
{
    private const int Tick = 10;

    internal readonly SwarmNode[] Nodes;

    internal int LossPercent;
    internal int DuplicatePercent;
    internal int CorruptPercent;

    private readonly NodeOptions _options;
    private readonly Antenna[] _antennas;
    private readonly Tally _tally = new();
    private readonly Dice _dice = new(7);
    private int _now;

    /// <param name="options">For every node. Their address, platform and observer are set here.</param>
    internal TestSwarm(int boards, NodeOptions options, int startTime = 0)
    {
        _options = options;
        _now = startTime;
        options.Platform = this;
        options.Observer = _tally;
        Nodes = new SwarmNode[boards];
        _antennas = new Antenna[boards];
        for (int index = 0; index < boards; index++)
        {
            _antennas[index] = new Antenna(this, index + 1);
            Reboot(index);
        }
    }

    public override int Milliseconds => _now;

    /// <summary>Halves of encounters that responders have applied.</summary>
    internal int Responded => _tally.Responses;

    internal int Concluded => _tally.Conclusions;

    public override int DrawSeed() => _dice.Below(int.MaxValue);

    internal void Reboot(int index)
    {
        _options.Address = index + 1;
        Nodes[index] = new SwarmNode(_antennas[index], _options);
    }

    internal void Step()
    {
        _now += Tick;
        foreach (SwarmNode node in Nodes)
        {
            node.Tick();
        }
    }

    /// <summary>False if ten minutes of virtual time are not enough.</summary>
    internal bool RunUntilRanked()
    {
        for (int steps = 0; steps < 600_000 / Tick; steps++)
        {
            Step();
            int ranks = 0;
            foreach (SwarmNode node in Nodes)
            {
                ranks |= node.IsSettled && node.Size == Nodes.Length ? 1 << (node.Rank - 1) : 0;
            }

            if (ranks == (1 << Nodes.Length) - 1)
            {
                return true;
            }
        }

        return false;
    }

    private void Transmit(byte[] frame, int source)
    {
        int destination = Frame.DestinationOf(frame);
        foreach (Antenna antenna in _antennas)
        {
            if (antenna.Address == source || (destination != Frame.Broadcast && destination != antenna.Address) || Happens(LossPercent))
            {
                continue;
            }

            for (int copies = Happens(DuplicatePercent) ? 2 : 1; copies > 0; copies--)
            {
                antenna.Enqueue(frame, Happens(CorruptPercent));
            }
        }
    }

    private bool Happens(int percent) => percent > 0 && _dice.Below(100) < percent;

    private sealed class Tally : LinkObserver
    {
        internal int Responses;
        internal int Conclusions;

        public override void Responded(int initiator, int ticket, int u, int v, int newV) => Responses++;

        public override void Concluded(int ticket, int u, int v, int newU) => Conclusions++;
    }

    private sealed class Antenna : Radio
    {
        private const int Slots = 16;

        internal readonly int Address;

        private readonly TestSwarm _swarm;
        private readonly byte[] _queue = new byte[Slots * Frame.KeyedLength];
        private int _frameLength;
        private int _written;
        private int _read;

        internal Antenna(TestSwarm swarm, int address)
        {
            _swarm = swarm;
            Address = address;
        }

        public override void Attach(int address, int peers, int frameLength) => _frameLength = frameLength;

        public override int Receive(byte[] buffer)
        {
            if (_read == _written)
            {
                return -1;
            }

            Array.Copy(_queue, _read++ % Slots * _frameLength, buffer, 0, _frameLength);
            return _frameLength;
        }

        public override void Send(byte[] frame, int peer) => _swarm.Transmit(frame, Address);

        internal void Enqueue(byte[] frame, bool isDamaged)
        {
            if (_written - _read < Slots)
            {
                int at = _written++ % Slots * _frameLength;
                Array.Copy(frame, 0, _queue, at, _frameLength);
                if (isDamaged)
                {
                    _queue[at + _swarm._dice.Below(_frameLength)] ^= (byte)(1 + _swarm._dice.Below(255));
                }
            }
        }
    }
}
