using System;

namespace SwarmRank.Swarm.Medium
{
    /// <summary>The frames on their way to one board. Few wait at once, so a sorted array beats a heap.</summary>
    internal sealed class Inbox
    {
        private const int Capacity = MediumOptions.LongestQueue;

        // Latest first, so that the next frame is at the end. Past the count, entries name the free cells.
        private readonly Entry[] _entries = new Entry[Capacity];
        private readonly byte[] _cells = new byte[Capacity * RadioMedium.MaxFrameLength];
        private int _count;

        public Inbox()
        {
            for (int index = 0; index < Capacity; index++)
            {
                _entries[index].Cell = index * RadioMedium.MaxFrameLength;
            }
        }

        public long NextArrival => _count == 0 ? long.MaxValue : _entries[_count - 1].Arrival;

        public void Clear() => _count = 0;

        public bool Put(byte[] frame, int length, long arrival)
        {
            if (_count == Capacity)
            {
                return false;
            }

            int place = _count++;
            Entry entry = new Entry { Arrival = arrival, Cell = _entries[place].Cell, Length = length };
            Buffer.BlockCopy(frame, 0, _cells, entry.Cell, length);
            for (; place > 0 && _entries[place - 1].Arrival <= arrival; place--)
            {
                _entries[place] = _entries[place - 1];
            }

            _entries[place] = entry;
            return true;
        }

        /// <summary>Of the frames that have arrived by this time, keeps the earliest. Returns how many it dropped.</summary>
        public int DropOverflow(int kept, long time)
        {
            int dropped = 0;
            for (; _count > kept && _entries[_count - 1 - kept].Arrival <= time; dropped++)
            {
                int place = --_count - kept;
                Entry freed = _entries[place];
                Array.Copy(_entries, place + 1, _entries, place, kept);
                _entries[_count] = freed;
            }

            return dropped;
        }

        public int Take(byte[] buffer)
        {
            Entry entry = _entries[--_count];
            Buffer.BlockCopy(_cells, entry.Cell, buffer, 0, entry.Length);
            return entry.Length;
        }

        private struct Entry
        {
            public long Arrival;
            public int Cell;
            public int Length;
        }
    }
}
