namespace SwarmRank.Link;

/// <summary>
/// The leader's clock, taken from its hellos. A hello can be late and never early, so a reading that is ahead counts at once,
/// and one that is behind pulls only as fast as clocks drift. A new leader goes on from the time that it had.
/// </summary>
internal sealed class SwarmClock
{
    /// <summary>Milliseconds. A reading that is further behind comes from a clock that was set.</summary>
    private const int LongestDelay = 5_000;

    /// <summary>One millisecond back for this many that pass: 500 ppm.</summary>
    private const int DriftDivisor = 2_000;

    /// <summary>The swarm's time less this board's, in milliseconds.</summary>
    internal int Offset;

    /// <summary>The leader's address and epoch, folded.</summary>
    private int _leader;
    private int _correctedAt;

    /// <param name="delay">The milliseconds that a frame usually takes.</param>
    internal void HearLeader(Frame hello, int delay, int now)
    {
        int leader = Protocol.Hash.Fold(hello.Source, hello.Epoch);
        int error = Hello.Time(hello) + delay - now - Offset;
        int allowance = (int)((uint)(now - _correctedAt) / DriftDivisor);
        bool isSlewed = leader == _leader && error < -allowance && error > -LongestDelay;
        if (!isSlewed || allowance > 0)
        {
            Offset += isSlewed ? -allowance : error;
            _correctedAt = now;
            _leader = leader;
        }
    }
}
