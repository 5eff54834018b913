using SwarmRank.Node;

namespace RunningLight
{
    /// <summary>Time slots from a rank and the shared clock: each board has the light for a quarter of a second, in the order of the ranks.</summary>
    internal static class LightSlot
    {
        internal const int Milliseconds = 250;

        /// <summary>Call it from a handler, where the node's properties belong to one moment.</summary>
        internal static bool IsOurs(SwarmNode node) => node.IsSettled && node.Time / Milliseconds % node.Size == node.Rank - 1;
    }
}
