using Antmicro.Renode.Core;
using Antmicro.Renode.Peripherals.Bus;

namespace Antmicro.Renode.Peripherals.SwarmRank
{
    /// <summary>The independent watchdog (RM0090, chapter 21). An idle runtime reloads it every 2 ms, and Renode's model is slow at that.</summary>
    public sealed class Watchdog : IDoubleWordPeripheral, IKnownSize, IClocked
    {
        private const long Key = 0x0;
        private const long Prescaler = 0x4;
        private const long Reload = 0x8;

        private const uint ReloadKey = 0xAAAA;
        private const uint StartKey = 0xCCCC;
        private const uint UnlockKey = 0x5555;
        private const uint LongestCount = 0xFFF;
        private const uint SmallestDivider = 4;
        private const uint LargestPrescaler = 6;
        private const ulong Never = ulong.MaxValue;

        private readonly IMachine _machine;
        private readonly SteppedCortexM _cpu;
        private readonly uint _frequency;
        private ulong _bitesAt = Never;
        private bool _isUnlocked;
        private uint _prescaler;
        private uint _reload = LongestCount;

        public Watchdog(IMachine machine, SteppedCortexM cpu, uint frequency)
        {
            _machine = machine;
            _cpu = cpu;
            _frequency = frequency;
            cpu.AddClocked(this);
        }

        public long Size => 0x400;

        public void Reset()
        {
            _bitesAt = Never;
            _isUnlocked = false;
            _prescaler = 0;
            _reload = LongestCount;
        }

        public uint ReadDoubleWord(long offset) => offset switch
        {
            Prescaler => _prescaler,
            Reload => _reload,
            _ => 0,
        };

        public void WriteDoubleWord(long offset, uint value)
        {
            switch (offset)
            {
                case Key:
                    _isUnlocked = value == UnlockKey;
                    if (value == StartKey || (value == ReloadKey && _bitesAt != Never))
                    {
                        _bitesAt = _cpu.Cycle + _cpu.CyclesPerSecond * (SmallestDivider << (int)_prescaler) * (_reload + 1) / _frequency;
                    }

                    break;
                case Prescaler when _isUnlocked:
                    _prescaler = value < LargestPrescaler ? value : LargestPrescaler;
                    break;
                case Reload when _isUnlocked:
                    _reload = value & LongestCount;
                    break;
            }
        }

        public ulong NextEvent(bool isAsleep) => _bitesAt;

        public void CatchUp(ulong cycle)
        {
            if (cycle >= _bitesAt)
            {
                _bitesAt = Never;
                _machine.RequestReset();
            }
        }
    }
}
