namespace SwarmRank.Link;

/// <summary>
/// Turns what a board measures into its timers, in milliseconds. Congestion lengthens the round trip, and so every timer.
/// Loss leaves the round trip as it is, and only makes the board try more often before it gives up.
/// </summary>
internal sealed class Pacer
{
    /// <summary>No timer of the pacer's is longer.</summary>
    internal const int Longest = 120_000;

    /// <summary>Means are kept in 64ths.</summary>
    private const int Shift = 6;
    private const int One = 1 << Shift;

    /// <summary>A board's clock moves in steps of this.</summary>
    private const int ShortestTimeout = 10;
    private const int ShortestPause = 5;
    private const int FirstTimeout = 100;
    private const int LongestRoundTrip = 20_000;
    private const int MostTries = 256;

    /// <summary>Repeats after which it is time to measure afresh, and to slow down until that has worked.</summary>
    private const int RepeatsForDoubt = 4;
    private const int LongestBackOff = 8;

    /// <summary>For a peer that needs this many tries, several are in the air at once, or it would keep each partner waiting.</summary>
    private const int LossyEffort = 8;
    private const int RepeatsInFlight = 4;

    /// <summary>How long an answer takes at most, unless a frame is lost.</summary>
    internal int Timeout = FirstTimeout;

    /// <summary>The mean pause between two offers: half of what one takes. Longer wastes time, and shorter has boards wait on each other.</summary>
    internal int Pause = ShortestPause;

    internal bool HasMeasured;

    private int _roundTrip;
    private int _deviation;
    private int _tries = One;
    private int _blindRepeats;

    /// <summary>Several repeats have gone out since the last measurement.</summary>
    internal bool IsInDoubt => _blindRepeats >= RepeatsForDoubt;

    /// <summary>How long a frame usually takes.</summary>
    internal int Delay => _roundTrip >> (Shift + 1);

    /// <summary>The tries that an answer usually takes, from a peer that has needed <paramref name="effort"/>, times a factor.</summary>
    internal int Tries(int effort, int factor)
    {
        int peers = effort << Shift;
        return (factor * (peers > _tries ? peers : _tries)) >> Shift;
    }

    /// <summary>An answer to a ping, or to an offer within its first timeout. Later, nobody knows which repeat was answered.</summary>
    internal void Measure(int roundTrip)
    {
        if (roundTrip < 0 || roundTrip > LongestRoundTrip)
        {
            return;
        }

        // Only a ping can outlast the timeout, and the estimate must catch up before repeats fill the channel.
        int error = (roundTrip << Shift) - _roundTrip;
        _roundTrip += !HasMeasured ? error : roundTrip > Timeout ? error >> 1 : error >> 3;
        _deviation += !HasMeasured ? error >> 2 : ((error < 0 ? -error : error) - _deviation) >> 3;

        // The margin spares needless repeats. The more frames are lost, the fewer repeats are needless, and the dearer is waiting.
        int margin = 2 * _deviation * One / _tries * One / _tries;
        int timeout = 1 + ((_roundTrip + margin) >> Shift);
        Timeout = timeout < ShortestTimeout ? ShortestTimeout : timeout;
        HasMeasured = true;
        _blindRepeats = 0;
    }

    /// <summary>An answer has come after this many tries.</summary>
    internal void Count(int tries)
    {
        _tries += (((tries < MostTries ? tries : MostTries) << Shift) - _tries) >> 3;
        int pause = (_roundTrip >> Shift) * _tries >> (Shift + 1);
        Pause = pause < ShortestPause ? ShortestPause : pause > LongestRoundTrip ? LongestRoundTrip : pause;
    }

    /// <summary>Notes a repeat, and returns how long to wait for its answer.</summary>
    internal int Repeat(int effort)
    {
        int surprise = ++_blindRepeats / Tries(effort, RepeatsForDoubt);
        int interval = Timeout * (surprise < LongestBackOff ? 1 + surprise : LongestBackOff);
        return Bounded(effort < LossyEffort ? interval : interval / RepeatsInFlight);
    }

    /// <summary>Notes a ping, and returns how long to wait before the next. Until the first answer, the channel may be slow or full.</summary>
    internal int Ping() => HasMeasured ? Bounded(IsInDoubt ? RepeatsForDoubt * Timeout : Timeout) : Repeat(1);

    /// <summary>Starts afresh if a figure is one that no measurement gives.</summary>
    internal void Review()
    {
        const int Largest = LongestRoundTrip << Shift;
        if ((uint)_roundTrip > Largest || (uint)_deviation > Largest || Timeout < ShortestTimeout || Timeout > 4 * LongestRoundTrip
            || Pause < ShortestPause || Pause > LongestRoundTrip || _tries < One || _tries > MostTries << Shift || _blindRepeats < 0)
        {
            _roundTrip = _deviation = _blindRepeats = 0;
            _tries = One;
            Timeout = FirstTimeout;
            Pause = ShortestPause;
            HasMeasured = false;
        }
    }

    private static int Bounded(int interval) => interval < ShortestPause ? ShortestPause : interval > Longest ? Longest : interval;
}
