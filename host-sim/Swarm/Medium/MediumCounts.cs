namespace SwarmRank.Swarm.Medium
{
    /// <summary>Counts per frame and receiver, so a broadcast counts once for each other board.</summary>
    internal sealed class MediumCounts
    {
        public long Sent { get; set; }

        /// <summary>By chance, at a partition, at a board that is off, or in a full queue.</summary>
        public long Lost { get; set; }

        public long Duplicated { get; set; }

        public long Corrupted { get; set; }
    }
}
