using System.Linq;
using Antmicro.Renode.Peripherals.Bus;

namespace Antmicro.Renode.Peripherals.SwarmRank
{
    /// <summary>
    /// The STM32F4's CRC unit (RM0090, chapter 4). nanoCLR checks every assembly with it, and Renode's own model throws
    /// on the first word written.
    /// </summary>
    public sealed class Crc32Unit : IDoubleWordPeripheral, IKnownSize
    {
        private const long Data = 0x0;
        private const long Control = 0x8;
        private const uint Polynomial = 0x04C11DB7;

        private static readonly uint[] ByteRemainders = Enumerable.Range(0, 256).Select(Divide).ToArray();

        private uint _remainder = uint.MaxValue;

        public long Size => 0x400;

        public void Reset() => _remainder = uint.MaxValue;

        public uint ReadDoubleWord(long offset) => offset == Data ? _remainder : 0;

        public void WriteDoubleWord(long offset, uint value)
        {
            if (offset == Control && (value & 1) != 0)
            {
                Reset();
            }
            else if (offset == Data)
            {
                _remainder ^= value;
                for (int index = 0; index < sizeof(uint); index++)
                {
                    _remainder = (_remainder << 8) ^ ByteRemainders[_remainder >> 24];
                }
            }
        }

        private static uint Divide(int topByte)
        {
            uint remainder = (uint)topByte << 24;
            for (int bit = 0; bit < 8; bit++)
            {
                remainder = (remainder << 1) ^ (remainder >> 31) * Polynomial;
            }

            return remainder;
        }
    }
}
