namespace SwarmRank.Swarm.Medium
{
    /// <summary>Counts per frame and receiver, so a broadcast counts once for each other board that is on.</summary>
    internal sealed class MediumCounts
    {
        /// <summary>To boards that were on and in reach, so that the share of the lost ones is the radio's.</summary>
        public long Sent { get; set; }

        /// <summary>By chance, or in a full queue.</summary>
        public long Lost { get; set; }

        /// <summary>Sent across a partition, or addressed to a board that was off.</summary>
        public long Unreachable { get; set; }

        public long Duplicated { get; set; }

        public long Corrupted { get; set; }
    }
}
