using System;
using System.Linq;
using System.Text;
using Antmicro.Renode.Core;
using Antmicro.Renode.Time;
using SwarmRank.Stm32;
using SwarmRank.Swarm.Medium;

namespace Antmicro.Renode.Peripherals.SwarmRank
{
    /// <summary>
    /// The boards and the air between them, as the monitor's "swarm". In each quantum the boards run one after another on one
    /// thread, and only then do frames move, so a seed always gives the same run. Boards are numbered from 1.
    /// </summary>
    public sealed partial class Swarm : IExternal
    {
        /// <summary>In microseconds. Just under a frame's usual flight, since each change of boards empties the host's caches.</summary>
        internal const int Quantum = 4000;

        private const long LongestAdvance = 1_000_000_000_000;

        private readonly Emulation _emulation;
        private readonly MediumOptions _options = new MediumOptions();
        private readonly RadioMedium _medium;
        private readonly Seat[] _seats;
        private readonly byte[] _frame = new byte[RadioMedium.MaxFrameLength];
        private readonly StringBuilder _events = new StringBuilder();
        private readonly StateBounds _bounds = new StateBounds();
        private bool _isAirOpen;

        internal Swarm(Emulation emulation, EmulatedBoard[] boards, ulong seed)
        {
            _emulation = emulation;
            _seats = boards.Select((board, index) => new Seat(board, index, boards.Length)).ToArray();
            _medium = new RadioMedium(_seats.Length, _options, seed);
            emulation.MasterTimeSource.SyncHook += _ => Step();
        }

        /// <summary>Whether the boards have a battery on VBAT, which keeps a saved rank while they are off.</summary>
        public bool Batteries { get; set; }

        /// <summary>Whether <see cref="Advance"/> prints what the boards report, for the harness.</summary>
        public bool Reporting { get; set; }

        public double Encounters { get; private set; }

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
        public void Advance(double microseconds)
        {
            long quanta = (Argument.Whole(microseconds, "A time, in microseconds,", 0, LongestAdvance) + Quantum - 1) / Quantum;
            _emulation.RunFor(TimeInterval.FromMicroseconds((ulong)quanta * Quantum));
            if (Reporting)
            {
                MediumCounts counts = _medium.Counts;
                _events.Append($"@air {counts.Sent} {counts.Lost} {counts.Duplicated} {counts.Corrupted}\n");
                _events.Append($"@unreachable {counts.Unreachable}\n@transmissions {_medium.Transmissions}\n");
                foreach (Seat seat in _seats)
                {
                    EmulatedBoard board = seat.Board;
                    _events.Append($"@board {seat.Index + 1} {seat.FramesSent} {Bit(board.IsGreen)} {Bit(board.IsRed)} {Bit(board.HasResetItself)}\n");
                }

                Console.Out.Write($"\n{_events}@now {Now}\n");
                _events.Clear();
            }
        }

        /// <summary>A state of the protocol for the size that the board has. One that is booting gets it once it listens.</summary>
        public void SetState(double board, double state) =>
            Change(board, seat => seat.Order(null, _bounds.CheckState(seat.State == Seat.Unknown ? _seats.Length : seat.Size, state)));

        public void SetSizeAndState(double board, double size, double state) => Change(board, seat =>
        {
            int boards = _bounds.CheckSize(size);
            seat.Order(boards, _bounds.CheckState(boards, state));
        });

        /// <summary>Gives a board the address that another began with. It reads it at its next power-on.</summary>
        public void SetAddress(double board, double owner) => Change(board, seat =>
        {
            _medium.SetAddress(seat.Index, SeatOf(owner).Index);
            seat.Board.SetUniqueId(SeatOf(owner).Index + 1);
        });

        public void PowerOn(double board) => Change(board, seat => seat.Board.PowerOn());

        public void PowerOff(double board) => Change(board, seat =>
        {
            seat.PowerOff(Batteries);
            _medium.SetPower(seat.Index, false);
        });

        /// <summary>The board's rank, or 0.</summary>
        public double Rank(double board) => SeatOf(board).Rank;

        public string[,] Status() => StatusTable.Of(_seats);

        private static int Bit(bool value) => value ? 1 : 0;

        private Seat SeatOf(double board) => _seats[Argument.Whole(board, "A board", 1, _seats.Length) - 1];

        private void Change(double board, Action<Seat> change)
        {
            using (_emulation.ObtainPausedState())
            {
                change(SeatOf(board));
            }
        }

        private void Step()
        {
            foreach (Seat seat in _seats)
            {
                seat.Board.RunFor(Quantum);
                for (byte[] packet; (packet = seat.Board.Output.Take()) != null;)
                {
                    Hear(seat, packet);
                }
            }

            long now = Now;
            foreach (Seat seat in _seats)
            {
                seat.DeliverOrder();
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

            if (packet[0] == HostWire.Bounds)
            {
                _bounds.Learn(packet);
                return;
            }

            seat.Follow(packet);
            Encounters += packet[0] == HostWire.Responded ? 1 : 0;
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
    }
}
