using Antmicro.Renode.Peripherals.Bus;

namespace Antmicro.Renode.Peripherals.SwarmRank
{
    /// <summary>The DWT's cycle counter, on which the runtime's short delays spin. Renode's would move only between steps.</summary>
    public sealed class CycleCounter : IDoubleWordPeripheral, IKnownSize
    {
        private const long Count = 0x4;

        private readonly SteppedCortexM _cpu;

        public CycleCounter(SteppedCortexM cpu) => _cpu = cpu;

        public long Size => 0x1000;

        public void Reset()
        {
        }

        public uint ReadDoubleWord(long offset)
        {
            _cpu.SyncTime();
            return offset == Count ? (uint)_cpu.Cycle : 0;
        }

        public void WriteDoubleWord(long offset, uint value)
        {
        }
    }
}
