using System.Text;
using SwarmRank.Stm32;

namespace Antmicro.Renode.Peripherals.SwarmRank
{
    /// <summary>A board's place in the swarm: what it has reported, and the order that waits for it.</summary>
    internal sealed class Seat
    {
        public const int Unknown = -1;

        private readonly int _boards;

        public Seat(EmulatedBoard board, int index, int boards)
        {
            Board = board;
            Index = index;
            _boards = boards;
        }

        public EmulatedBoard Board { get; }

        public int Index { get; }

        /// <summary>The board has written to its port since it was switched on, so the port is open.</summary>
        public bool IsListening { get; set; }

        public int State { get; private set; } = Unknown;

        public int Size { get; private set; }

        /// <summary>0 for none. The ranks 1..n are the states 0..n-1.</summary>
        public int Rank => State < Size ? State + 1 : 0;

        public string LastWords { get; private set; } = "";

        public long FramesSent { get; set; }

        private (int? Size, int State)? Ordered { get; set; }

        /// <summary>A board that is off takes no order. Without a size, it keeps its own.</summary>
        public void Order(int? size, int state) => Ordered = Board.IsOn ? (size, state) : null;

        public void DeliverOrder()
        {
            if (IsListening && Board.Output.FrameLength > 0 && Ordered is (var size, int state) && (size != null || State != Unknown))
            {
                Board.OrderState(size ?? Size, state);
                Ordered = null;
            }
        }

        public void PowerOff(bool hasBattery)
        {
            Board.PowerOff(hasBattery);
            IsListening = false;
            LastWords = "";
            State = Unknown;
            Ordered = null;
        }

        public void Follow(byte[] report)
        {
            switch ((char)report[0])
            {
                case HostWire.StateSet:
                    State = BoardOutput.WordOf(report, 0);

                    // An image of the first release names no size.
                    Size = report[1] > sizeof(int) ? BoardOutput.WordOf(report, 1) : _boards;
                    break;
                case HostWire.Text:
                    LastWords = Encoding.ASCII.GetString(report, HostWire.HeaderLength, report.Length - HostWire.HeaderLength);
                    break;
                case HostWire.Responded:
                    State = BoardOutput.WordOf(report, 4);
                    break;

                // A state that was set while the offer was open stands.
                case HostWire.Concluded when State == BoardOutput.WordOf(report, 1):
                    State = BoardOutput.WordOf(report, 3);
                    break;
            }
        }
    }
}
