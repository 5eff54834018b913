using System;

namespace SwarmRank.Swarm.Medium
{
    /// <summary>The air between boards 0..count-1, in the caller's virtual time. A seed replays it, and carrying a frame allocates nothing.</summary>
    internal sealed class RadioMedium
    {
        public const int Everyone = -1;
        public const int MaxFrameLength = 48;

        private readonly MediumOptions _options;
        private readonly Chance _chance;
        private readonly SharedChannel _channel;
        private readonly Antenna[] _boards;
        private readonly byte[] _damaged = new byte[MaxFrameLength];
        private bool _hasMovedAddresses;

        public RadioMedium(int boards, MediumOptions options, ulong seed)
        {
            _options = options;
            _chance = new Chance(seed);
            _channel = new SharedChannel(boards, options);
            _boards = new Antenna[boards];
            for (int board = 0; board < boards; board++)
            {
                _boards[board] = new Antenna { AnswersTo = board };
            }

            Loss = options.Loss;
        }

        /// <summary>On each link that has no loss of its own.</summary>
        public double Loss { get; set; }

        public MediumCounts Counts { get; } = new MediumCounts();

        /// <summary>Frames that boards handed over, a broadcast counting once.</summary>
        public long Transmissions { get; private set; }

        /// <summary>Boards hear each other only within a group. All start in group 0.</summary>
        public void SetGroup(int board, int group) => _boards[board].Group = group;

        /// <summary>Gives the board the unicasts that are meant for <paramref name="owner"/>, in place of its own.</summary>
        public void SetAddress(int board, int owner)
        {
            _boards[board].AnswersTo = owner;
            _hasMovedAddresses = true;
        }

        /// <summary>The loss in one direction, in place of <see cref="Loss"/>.</summary>
        public void SetLinkLoss(int from, int to, double loss)
        {
            Antenna sender = _boards[from];
            if (sender.LossTo.Length == 0)
            {
                sender.LossTo = new double?[_boards.Length];
            }

            sender.LossTo[to] = loss;
        }

        public void ClearLinkLosses()
        {
            foreach (Antenna sender in _boards)
            {
                sender.LossTo = Array.Empty<double?>();
            }
        }

        public void SetPower(int board, bool isOn)
        {
            _boards[board].IsOff = !isOn;
            _boards[board].Inbox.Clear();
        }

        public void Send(int from, int to, byte[] frame, int length, long now)
        {
            Transmissions++;
            bool isBroadcast = to == Everyone;
            long departure = _channel.Queue(from, isBroadcast, now);
            _boards[from].AwakeUntil = _options.Awake > 0 ? now + _options.Awake : 0;
            if (!isBroadcast && !_hasMovedAddresses)
            {
                Carry(from, to, frame, length, departure, isBroadcast);
                return;
            }

            for (int board = 0; board < _boards.Length; board++)
            {
                if (isBroadcast ? board != from && !_boards[board].IsOff : _boards[board].AnswersTo == to)
                {
                    Carry(from, board, frame, length, departure, isBroadcast);
                }
            }
        }

        /// <summary>Copies the earliest frame that has reached the board by now, and returns its length, or -1.</summary>
        public int Receive(int board, byte[] buffer, long now)
        {
            Antenna receiver = _boards[board];
            long horizon = _options.Beacon == 0 ? now : Math.Max(now - now % _options.Beacon, Math.Min(now, receiver.AwakeUntil));
            if (receiver.Inbox.NextArrival > horizon)
            {
                return -1;
            }

            Counts.Lost += receiver.Inbox.DropOverflow(_options.ReceiveQueue, horizon);
            return receiver.Inbox.Take(buffer);
        }

        private void Carry(int from, int to, byte[] frame, int length, long departure, bool isBroadcast)
        {
            if (_boards[to].IsOff || _boards[from].Group != _boards[to].Group)
            {
                Counts.Unreachable++;
                return;
            }

            Counts.Sent++;
            if (departure == SharedChannel.QueueIsFull || IsLost(from, to, departure, isBroadcast) || !Deliver(to, frame, length, departure + Delay(), isBroadcast))
            {
                Counts.Lost++;
            }
            else if (_chance.Happens(_options.Duplicate)
                && Deliver(to, frame, length, departure + Delay() + (long)(_chance.Uniform() * 10 * _options.Latency), isBroadcast))
            {
                // The copy trails by up to ten latencies, so that it can land in the middle of a later encounter.
                Counts.Duplicated++;
            }
        }

        private bool IsLost(int from, int to, long time, bool isBroadcast)
        {
            Antenna sender = _boards[from];
            double loss = sender.LossTo.Length == 0 ? Loss : sender.LossTo[to] ?? Loss;
            bool fades = _options.Burst == 0 ? _chance.Happens(loss) : _chance.UniformAt(to, time / _options.Burst) < loss;
            return fades || _chance.Happens(isBroadcast ? _options.BroadcastLoss : _options.UnicastLoss);
        }

        private bool Deliver(int to, byte[] frame, int length, long arrival, bool isBroadcast)
        {
            // An access point holds broadcasts for the beacon even when some boards are awake.
            if (isBroadcast && _options.Beacon > 0)
            {
                arrival = (arrival + _options.Beacon - 1) / _options.Beacon * _options.Beacon;
            }

            Inbox inbox = _boards[to].Inbox;
            if (!_chance.Happens(_options.Corrupt))
            {
                return inbox.Put(frame, length, arrival);
            }

            Counts.Corrupted++;
            Array.Copy(frame, _damaged, length);
            if (_chance.Happens(0.25))
            {
                return inbox.Put(_damaged, (int)(_chance.Uniform() * length), arrival);
            }

            // A run of up to four bytes, each of which surely changes.
            int first = (int)(_chance.Uniform() * length);
            for (int at = Math.Min(length - 1, first + (int)(_chance.Uniform() * 4)); at >= first; at--)
            {
                _damaged[at] ^= (byte)(1 + _chance.Uniform() * 255);
            }

            return inbox.Put(_damaged, length, arrival);
        }

        private long Delay() => Math.Max(1, _options.Latency + (long)((2 * _chance.Uniform() - 1) * _options.Jitter));

        private sealed class Antenna
        {
            public Inbox Inbox { get; } = new Inbox();

            public int Group { get; set; }

            public int AnswersTo { get; set; }

            public bool IsOff { get; set; }

            public long AwakeUntil { get; set; }

            /// <summary>By receiver. Empty until one of its links has a loss of its own.</summary>
            public double?[] LossTo { get; set; } = Array.Empty<double?>();
        }
    }
}
