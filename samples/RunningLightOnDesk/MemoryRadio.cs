using System;
using System.Collections;
using SwarmRank.Node;

namespace RunningLight
{
    /// <summary>The least that a radio of your own needs: two methods. This one broadcasts everything, between nodes that one thread ticks.</summary>
    internal sealed class MemoryRadio : Radio
    {
        private readonly ArrayList _air;
        private readonly ArrayList _arrived = new();

        /// <param name="air">The radios that hear each other. This one joins them.</param>
        internal MemoryRadio(ArrayList air)
        {
            _air = air;
            air.Add(this);
        }

        public override int Receive(byte[] buffer)
        {
            if (_arrived.Count == 0)
            {
                return -1;
            }

            byte[] frame = (byte[])_arrived[0];
            _arrived.RemoveAt(0);
            frame.CopyTo(buffer, 0);
            return frame.Length;
        }

        public override void Send(byte[] frame, int peer)
        {
            // The node writes its next frame into the same array.
            byte[] copy = new byte[frame.Length];
            Array.Copy(frame, copy, frame.Length);
            foreach (MemoryRadio radio in _air)
            {
                if (radio != this)
                {
                    radio._arrived.Add(copy);
                }
            }
        }
    }
}
