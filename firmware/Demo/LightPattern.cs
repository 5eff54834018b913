namespace SwarmRank.Demo;

/// <summary>The LED as a function of time, so that showing it never waits. Each signal has a colour and a rhythm of its own.</summary>
internal static class LightPattern
{
    internal const int Off = 0;
    internal const int Red = 0xFF0000;
    internal const int Yellow = 0xFFA000;
    internal const int Blue = 0x0000FF;
    internal const int Green = 0x00FF00;
    internal const int White = 0xFFFFFF;
    internal const int Magenta = 0xFF00FF;

    /// <summary>Every edge of every pattern lies on a multiple of this many milliseconds.</summary>
    internal const int Beat = Node.SwarmNode.BeatInterval;

    private const int TenBeats = 24;
    private const int UnitBeats = 8;
    private const int RestBeats = 30;

    /// <param name="beat">Beats since the signal began.</param>
    internal static int ColorAt(Signal signal, int rank, int beat)
    {
        switch (signal)
        {
            case Signal.Resetting:
                return beat % 2 == 0 ? Red : Off;
            case Signal.Electing:
                return beat % 6 < 3 ? Yellow : Off;
            case Signal.Ranking:
                return beat % 20 < 10 ? Blue : Off;
            case Signal.Ranked:
                return IsCounting(rank, beat) ? Green : Off;
            case Signal.Leader:
                return White;
            default:
                // Lit, with two short gaps every two seconds.
                int place = beat % 40;
                return place >= 31 && (place < 34 || place >= 37) ? Off : Magenta;
        }
    }

    /// <summary>A long blink for each ten, a short one for each unit, then a rest.</summary>
    private static bool IsCounting(int rank, int beat)
    {
        int tensEnd = rank / 10 * TenBeats;
        int unitsEnd = tensEnd + rank % 10 * UnitBeats;
        int place = beat % (unitsEnd + RestBeats);
        return place < tensEnd ? place % TenBeats < 18 : place < unitsEnd && (place - tensEnd) % UnitBeats < 3;
    }
}
