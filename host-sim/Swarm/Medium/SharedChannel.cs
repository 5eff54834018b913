using System;

namespace SwarmRank.Swarm.Medium
{
    /// <summary>One frame at a time, in the order in which the boards queued them. Nothing collides.</summary>
    internal sealed class SharedChannel
    {
        public const long QueueIsFull = long.MinValue;

        private const int Remembered = MediumOptions.LongestQueue;

        private readonly MediumOptions _options;

        /// <summary>By board, a ring of the times at which its latest frames have left.</summary>
        private readonly long[] _departures;
        private readonly long[] _queued;
        private long _freeAt;

        public SharedChannel(int boards, MediumOptions options)
        {
            _options = options;
            _departures = new long[boards * Remembered];
            _queued = new long[boards];
        }

        /// <summary>When the frame will have left, or <see cref="QueueIsFull"/>.</summary>
        public long Queue(int board, bool isBroadcast, long now)
        {
            if (_options.Airtime == 0)
            {
                return now;
            }

            long blocking = _queued[board] - _options.SendQueue;
            if (blocking >= 0 && _departures[board * Remembered + blocking % Remembered] > now)
            {
                return QueueIsFull;
            }

            // A broadcast waits for no acknowledgement.
            _freeAt = Math.Max(_freeAt, now) + (isBroadcast ? 2 * _options.Airtime / 3 : _options.Airtime);
            _departures[board * Remembered + _queued[board]++ % Remembered] = _freeAt;
            return _freeAt;
        }
    }
}
