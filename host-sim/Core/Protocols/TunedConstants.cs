using SwarmRank.Protocol.Stable;

namespace SwarmRank.Core.Protocols;

/// <summary><c>--constants tuned</c>. docs/tune.md has the measurements.</summary>
internal static class TunedConstants
{
    public static Counters For(int n) => new(TunedCounters.Wait(n), TunedCounters.Live(n), TunedCounters.Delay(n), TunedCounters.Reset(n));
}
