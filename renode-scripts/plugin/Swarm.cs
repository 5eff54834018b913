using System;
using System.Collections.Generic;
using System.Linq;
using System.Text;
using Antmicro.Renode.Core;
using Antmicro.Renode.Exceptions;
using Antmicro.Renode.Time;
using SwarmRank.Stm32;
using SwarmRank.Swarm.Medium;

namespace Antmicro.Renode.Peripherals.SwarmRank
{
    /// <summary>
    /// The boards and the air between them, as the monitor's "swarm". Frames move only between quanta, in the order of the
    /// boards, so a seed gives the same run however the host schedules their threads. Boards are numbered from 1.
    /// </summary>
    public sealed class Swarm : IExternal
    {
        /// <summary>In microseconds. Just under a frame's usual flight, since each quantum costs every board four thread switches.</summary>
        internal const int Quantum = 4000;

        private const int Unknown = -1;

        private static readonly string[] Headings = { "Board", "Rank", "State", "Green", "Red", "Last said" };

        private readonly Emulation _emulation;
        private readonly MediumOptions _options = new MediumOptions();
        private readonly RadioMedium _medium;
        private readonly Seat[] _seats;
        private readonly byte[] _frame = new byte[RadioMedium.MaxFrameLength];
        private readonly StringBuilder _events = new StringBuilder();
        private bool _isAirOpen;

        internal Swarm(Emulation emulation, IEnumerable<EmulatedBoard> boards, ulong seed)
        {
            _emulation = emulation;
            _seats = boards.Select((board, index) => new Seat(board, index)).ToArray();
            _medium = new RadioMedium(_seats.Length, _options, seed);
            emulation.MasterTimeSource.SyncHook += _ => Exchange();
        }

        public double Loss { get => _medium.Loss; set => _medium.Loss = value; }

        public double Duplicate { get => _options.Duplicate; set => _options.Duplicate = value; }

        public double Corrupt { get => _options.Corrupt; set => _options.Corrupt = value; }

        /// <summary>In microseconds, like the other times.</summary>
        public int Latency { get => _options.Latency; set => _options.Latency = value; }

        public int Jitter { get => _options.Jitter; set => _options.Jitter = value; }

        public int Burst { get => _options.Burst; set => _options.Burst = value; }

        public double BroadcastLoss { get => _options.BroadcastLoss; set => _options.BroadcastLoss = value; }

        public double UnicastLoss { get => _options.UnicastLoss; set => _options.UnicastLoss = value; }

        public int Airtime { get => _options.Airtime; set => _options.Airtime = value; }

        public int SendQueue { get => _options.SendQueue; set => _options.SendQueue = QueueLength(value); }

        public int ReceiveQueue { get => _options.ReceiveQueue; set => _options.ReceiveQueue = QueueLength(value); }

        public int Beacon { get => _options.Beacon; set => _options.Beacon = value; }

        public int Awake { get => _options.Awake; set => _options.Awake = value; }

        /// <summary>Whether the boards have a battery on VBAT, which keeps a saved rank while they are off.</summary>
        public bool Batteries { get; set; }

        /// <summary>Whether <see cref="Advance"/> prints what the boards report, for the harness.</summary>
        public bool Reporting { get; set; }

        public long Encounters { get; private set; }

        /// <summary>Whether the m boards that are on run the protocol for m, and hold the ranks 1..m.</summary>
        public bool IsRanked
        {
            get
            {
                Seat[] on = _seats.Where(seat => seat.Board.IsOn).ToArray();
                return on.Length > 0 && on.All(seat => seat.Size == on.Length) && on.Select(seat => seat.State).OrderBy(state => state).SequenceEqual(Enumerable.Range(0, on.Length));
            }
        }

        private long Now => (long)_emulation.MasterTimeSource.ElapsedVirtualTime.TotalMicroseconds;

        /// <summary>Lets frames through. Until then they vanish, so that no board meets another before all have their start.</summary>
        public void OpenAir() => _isAirOpen = true;

        /// <summary>Runs for whole quanta. docs/renode.md lists the lines that it prints.</summary>
        public void Advance(long microseconds)
        {
            _emulation.RunFor(TimeInterval.FromMicroseconds((ulong)((microseconds + Quantum - 1) / Quantum * Quantum)));
            if (Reporting)
            {
                MediumCounts counts = _medium.Counts;
                _events.Append($"@air {counts.Sent} {counts.Lost} {counts.Duplicated} {counts.Corrupted}\n@transmissions {_medium.Transmissions}\n");
                foreach (Seat seat in _seats)
                {
                    EmulatedBoard board = seat.Board;
                    _events.Append($"@board {seat.Index + 1} {seat.FramesSent} {Bit(board.IsGreen)} {Bit(board.IsRed)} {Bit(board.HasResetItself)}\n");
                }

                Console.Out.Write($"\n{_events}@now {Now}\n");
                _events.Clear();
            }
        }

        /// <summary>A state of the protocol for the size that the board has when the order reaches it.</summary>
        public void SetState(int board, int state) => SetSizeAndState(board, Unknown, state);

        public void SetSizeAndState(int board, int size, int state) => Change(board, seat =>
        {
            seat.OrderedSize = size;
            seat.OrderedState = seat.Board.IsOn ? state : Unknown;
        });

        public void SetGroup(int board, int group) => Change(board, seat => _medium.SetGroup(seat.Index, group));

        public void SetLinkLoss(int from, int to, double loss) => Change(from, seat => _medium.SetLinkLoss(seat.Index, SeatOf(to).Index, loss));

        public void ClearLinkLosses() => Change(1, _ => _medium.ClearLinkLosses());

        /// <summary>Gives a board the address that another began with. It reads it at its next power-on.</summary>
        public void SetAddress(int board, int owner) => Change(board, seat =>
        {
            _medium.SetAddress(seat.Index, SeatOf(owner).Index);
            seat.Board.SetUniqueId(owner);
        });

        public void PowerOn(int board) => Change(board, seat => seat.Board.PowerOn());

        public void PowerOff(int board) => Change(board, seat =>
        {
            seat.Board.PowerOff(Batteries);
            seat.IsListening = false;
            seat.LastWords = "";
            seat.State = seat.OrderedState = Unknown;
            _medium.SetPower(seat.Index, false);
        });

        /// <summary>Sends a board a blank frame from itself, which its echo program then keeps in flight.</summary>
        public void Ping(int board) => Change(board, seat =>
        {
            byte[] frame = new byte[seat.Board.Output.FrameLength];
            frame[0] = BoardOutput.FrameLetter;
            BitConverter.GetBytes(board).CopyTo(frame, BoardOutput.DestinationOffset);
            Transmit(seat, frame);
        });

        /// <summary>The board's rank, or 0. The ranks 1..n are the states 0..n-1.</summary>
        public int Rank(int board) => SeatOf(board).State is int state && state < SeatOf(board).Size ? state + 1 : 0;

        public string[,] Status()
        {
            string[,] table = new string[_seats.Length + 1, Headings.Length];
            for (int row = 0; row <= _seats.Length; row++)
            {
                string[] cells = row == 0 ? Headings : Describe(_seats[row - 1]);
                for (int column = 0; column < cells.Length; column++)
                {
                    table[row, column] = cells[column];
                }
            }

            return table;
        }

        private static int Bit(bool value) => value ? 1 : 0;

        private static int QueueLength(int frames) => frames >= 1 && frames <= MediumOptions.LongestQueue
            ? frames
            : throw new RecoverableException($"A queue holds from 1 to {MediumOptions.LongestQueue} frames.");

        private string[] Describe(Seat seat) => new[]
        {
            $"{seat.Index + 1}",
            Rank(seat.Index + 1) is int rank && rank > 0 ? $"{rank}" : "-",
            !seat.Board.IsOn ? "off" : seat.State == Unknown ? "booting" : $"{seat.State}",
            seat.Board.IsGreen ? "on" : "off",
            seat.Board.IsRed ? "on" : "off",
            seat.LastWords,
        };

        private Seat SeatOf(int board) => board >= 1 && board <= _seats.Length
            ? _seats[board - 1]
            : throw new RecoverableException($"There is no board {board}. Name one from 1 to {_seats.Length}.");

        private void Change(int board, Action<Seat> change)
        {
            using (_emulation.ObtainPausedState())
            {
                change(SeatOf(board));
            }
        }

        private void Exchange()
        {
            foreach (Seat seat in _seats)
            {
                for (byte[] packet; (packet = seat.Board.Output.Take()) != null;)
                {
                    Hear(seat, packet);
                }
            }

            long now = Now;
            foreach (Seat seat in _seats)
            {
                if (seat.IsListening && seat.Board.Output.FrameLength > 0 && seat.OrderedState != Unknown)
                {
                    seat.Board.OrderState(seat.OrderedSize == Unknown ? seat.Size : seat.OrderedSize, seat.OrderedState);
                    seat.OrderedState = Unknown;
                }

                for (int length; (length = _medium.Receive(seat.Index, _frame, now)) >= 0;)
                {
                    seat.Board.Write(_frame, length);
                }
            }
        }

        private void Hear(Seat seat, byte[] packet)
        {
            if (!seat.IsListening)
            {
                seat.IsListening = true;
                _medium.SetPower(seat.Index, true);
            }

            if (packet[0] == BoardOutput.FrameLetter)
            {
                seat.FramesSent++;
                Transmit(seat, packet);
                return;
            }

            switch ((char)packet[0])
            {
                case HostWire.StateSet:
                    seat.State = BoardOutput.WordOf(packet, 0);

                    // An image of the first release names no size.
                    seat.Size = packet[1] > sizeof(int) ? BoardOutput.WordOf(packet, 1) : _seats.Length;
                    break;
                case HostWire.Text:
                    seat.LastWords = Encoding.ASCII.GetString(packet, HostWire.HeaderLength, packet.Length - HostWire.HeaderLength);
                    break;
                case HostWire.Responded:
                    seat.State = BoardOutput.WordOf(packet, 4);
                    Encounters++;
                    break;

                // A state that was set while the offer was open stands.
                case HostWire.Concluded when seat.State == BoardOutput.WordOf(packet, 1):
                    seat.State = BoardOutput.WordOf(packet, 3);
                    break;
            }

            if (Reporting)
            {
                _events.Append($"@report {Now} {seat.Index + 1} {BitConverter.ToString(packet).Replace("-", "")}\n");
            }
        }

        private void Transmit(Seat seat, byte[] frame)
        {
            // Address 0 is everyone's, and board i has the address i + 1.
            int to = BitConverter.ToInt32(frame, BoardOutput.DestinationOffset) - 1;
            if (_isAirOpen && to >= RadioMedium.Everyone && to < _seats.Length)
            {
                // It left at some time in the last quantum, and will wait for the end of another. Dating it back evens that out.
                _medium.Send(seat.Index, to, frame, frame.Length, Now - Quantum);
            }
        }

        private sealed class Seat
        {
            public Seat(EmulatedBoard board, int index)
            {
                Board = board;
                Index = index;
            }

            public EmulatedBoard Board { get; }

            public int Index { get; }

            /// <summary>The board has written to its port since it was switched on, so the port is open.</summary>
            public bool IsListening { get; set; }

            public int State { get; set; } = Unknown;

            public int Size { get; set; }

            public int OrderedSize { get; set; }

            public int OrderedState { get; set; } = Unknown;

            public string LastWords { get; set; } = "";

            public long FramesSent { get; set; }
        }
    }
}
