namespace SwarmRank.Link;

/// <summary>The link's fixed timers, in milliseconds. Clocks wrap, so times are only ever compared by their difference.</summary>
internal static class LinkTiming
{
    /// <summary>An offer is never given up sooner, so that it outlasts a burst of loss.</summary>
    internal const int ShortestPatience = 5_000;

    /// <summary>At a latency of 2 s and as much jitter.</summary>
    internal const int LongestRoundTrip = 8_000;

    /// <summary>Hellos start this fast and slow down by halves, so that news spreads quickly.</summary>
    internal const int FirstHello = 50;

    /// <summary>Grows with the swarm, so that a board hears about 16 hellos a second at any size.</summary>
    internal static int HelloInterval(int boards) => boards <= 16 ? 1_000 : boards * 63;

    /// <summary>A peer that is silent this long, and answers no ping, is no longer chosen or counted.</summary>
    internal static int Absence(int boards) => 6 * HelloInterval(boards);

    /// <summary>A timer that is due, or no further ahead than it can have been set. Any other is damaged, and becomes due.</summary>
    internal static int Rein(int at, int now, int longest) => at - now < 0 || at - now > longest ? now : at;
}
