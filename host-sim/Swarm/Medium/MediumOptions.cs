// Renode compiles this folder too, with an older C# and without our other assemblies: keep it plain and self-contained.
namespace SwarmRank.Swarm.Medium
{
    /// <summary>Every fault of the air. Probabilities are per frame and receiver, and times are in microseconds.</summary>
    internal sealed class MediumOptions
    {
        public const int LongestQueue = 256;

        public double Loss { get; set; }

        /// <summary>Above 0, a receiver's losses come in outages of this length, and keep their share.</summary>
        public int Burst { get; set; }

        /// <summary>On top of <see cref="Loss"/>, as is <see cref="UnicastLoss"/>.</summary>
        public double BroadcastLoss { get; set; }

        public double UnicastLoss { get; set; }

        public double Duplicate { get; set; }

        public double Corrupt { get; set; }

        public int Latency { get; set; } = 5000;

        /// <summary>A frame takes the latency, plus or minus up to this much.</summary>
        public int Jitter { get; set; } = 2000;

        /// <summary>Above 0, all boards share one channel, which a unicast holds this long.</summary>
        public int Airtime { get; set; }

        /// <summary>A board's frames that can wait for the channel.</summary>
        public int SendQueue { get; set; } = 32;

        /// <summary>Frames that have arrived and can wait to be read.</summary>
        public int ReceiveQueue { get; set; } = LongestQueue;

        /// <summary>Above 0, boards sleep, and get their frames only at each multiple of this.</summary>
        public int Beacon { get; set; }

        /// <summary>After it sends, a board gets unicasts without a beacon for this long.</summary>
        public int Awake { get; set; }
    }
}
