namespace SwarmRank.Link;

/// <summary>The link's timers, in milliseconds. Clocks wrap, so times are only ever compared by their difference.</summary>
internal static class LinkTiming
{
    /// <summary>Just over a round trip between two boards that wake every 10 ms.</summary>
    internal const int Repeat = 30;

    /// <summary>An offer is given up once its partner has been silent this long.</summary>
    internal const int Silence = 5_000;

    /// <summary>Ends the wait for a partner that we hear but that cannot hear us.</summary>
    internal const int LongestOffer = 30_000;

    /// <summary>The mean pause between offers follows their mean length, within these bounds.</summary>
    internal const int ShortestPause = 10;
    internal const int LongestPause = 250;

    /// <summary>Hellos start this fast and slow down by halves, so that boards find each other quickly.</summary>
    internal const int FirstHello = 50;

    /// <summary>Grows with the swarm, so that a board hears about 16 hellos a second at any size.</summary>
    internal static int HelloInterval(int boards) => boards <= 16 ? 1_000 : boards * 63;

    /// <summary>A peer that is silent this long is no longer chosen or counted.</summary>
    internal static int Absence(int boards) => 6 * HelloInterval(boards);
}
