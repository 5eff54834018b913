using SwarmRank.Protocol.Stable;

namespace SwarmRank.Node;

// An image leaves this file out, so that it carries only the protocol that it runs.
public sealed partial class NodeOptions
{
    private static StableRanking Tuned(int n) => new(n, TunedCounters.Wait(n), TunedCounters.Live(n), TunedCounters.Delay(n), TunedCounters.Reset(n));

    partial void UseDefaultProtocol() => Protocol = Tuned;
}
