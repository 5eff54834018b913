using SwarmRank.Swarm.Medium;

namespace Antmicro.Renode.Peripherals.SwarmRank
{
    // The medium's settings, within the ranges of "swarmrank run". Times are in microseconds.
    public sealed partial class Swarm
    {
        private const int LongestDelay = 2_000_000;
        private const int LongestBurst = 10_000_000;
        private const int LongestAirtime = 100_000;

        public double Loss { get => _medium.Loss; set => _medium.Loss = Argument.Probability(value, nameof(Loss)); }

        public double BroadcastLoss { get => _options.BroadcastLoss; set => _options.BroadcastLoss = Argument.Probability(value, nameof(BroadcastLoss)); }

        public double UnicastLoss { get => _options.UnicastLoss; set => _options.UnicastLoss = Argument.Probability(value, nameof(UnicastLoss)); }

        public double Duplicate { get => _options.Duplicate; set => _options.Duplicate = Argument.Probability(value, nameof(Duplicate)); }

        public double Corrupt { get => _options.Corrupt; set => _options.Corrupt = Argument.Probability(value, nameof(Corrupt)); }

        public double Latency { get => _options.Latency; set => _options.Latency = Argument.Microseconds(value, nameof(Latency), LongestDelay); }

        public double Jitter { get => _options.Jitter; set => _options.Jitter = Argument.Microseconds(value, nameof(Jitter), LongestDelay); }

        public double Burst { get => _options.Burst; set => _options.Burst = Argument.Microseconds(value, nameof(Burst), LongestBurst); }

        public double Airtime { get => _options.Airtime; set => _options.Airtime = Argument.Microseconds(value, nameof(Airtime), LongestAirtime); }

        public double Beacon { get => _options.Beacon; set => _options.Beacon = Argument.Microseconds(value, nameof(Beacon), LongestDelay); }

        public double Awake { get => _options.Awake; set => _options.Awake = Argument.Microseconds(value, nameof(Awake), LongestDelay); }

        public double SendQueue { get => _options.SendQueue; set => _options.SendQueue = QueueLength(value, nameof(SendQueue)); }

        public double ReceiveQueue { get => _options.ReceiveQueue; set => _options.ReceiveQueue = QueueLength(value, nameof(ReceiveQueue)); }

        /// <summary>Boards hear only those of their own group.</summary>
        public void SetGroup(double board, double group) =>
            Change(board, seat => _medium.SetGroup(seat.Index, (int)Argument.Whole(group, "A group", 0, int.MaxValue)));

        public void SetLinkLoss(double from, double to, double loss) =>
            Change(from, seat => _medium.SetLinkLoss(seat.Index, SeatOf(to).Index, Argument.Probability(loss, "A link's loss")));

        public void ClearLinkLosses() => Change(1, _ => _medium.ClearLinkLosses());

        private static int QueueLength(double frames, string what) => (int)Argument.Whole(frames, what, 1, MediumOptions.LongestQueue);
    }
}
