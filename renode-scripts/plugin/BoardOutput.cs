using System;
using System.Collections.Generic;
using SwarmRank.Stm32;

namespace Antmicro.Renode.Peripherals.SwarmRank
{
    /// <summary>Cuts what a board writes to its serial port into frames and reports.</summary>
    internal sealed class BoardOutput
    {
        public const byte FrameLetter = (byte)'S';
        public const int DestinationOffset = 12;

        private readonly List<byte> _bytes = new List<byte>();

        /// <summary>The length of the board's frames, which is all that its port reads. 0 until it has sent one.</summary>
        public int FrameLength { get; private set; }

        /// <summary>Called on the board's thread, and so never at the same time as <see cref="Take"/>, which runs between quanta.</summary>
        public void Add(byte value) => _bytes.Add(value);

        public void Clear() => _bytes.Clear();

        /// <summary>The next whole frame or report, or null.</summary>
        public byte[] Take()
        {
            if (_bytes.Count < HostWire.HeaderLength)
            {
                return null;
            }

            if (_bytes[0] == FrameLetter)
            {
                int version = _bytes[1] & 0xF;
                FrameLength = version == 3 ? 48 : version == 2 ? 40 : 32;
            }

            int length = _bytes[0] == FrameLetter ? FrameLength : HostWire.HeaderLength + _bytes[1];
            if (_bytes.Count < length)
            {
                return null;
            }

            byte[] packet = new byte[length];
            _bytes.CopyTo(0, packet, 0, length);
            _bytes.RemoveRange(0, length);
            return packet;
        }

        public static int WordOf(byte[] report, int index) => BitConverter.ToInt32(report, HostWire.HeaderLength + index * sizeof(int));
    }
}
