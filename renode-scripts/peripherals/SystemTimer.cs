using Antmicro.Renode.Core;
using Antmicro.Renode.Peripherals.Bus;

namespace Antmicro.Renode.Peripherals.SwarmRank
{
    /// <summary>
    /// TIM2 (RM0090, chapter 18) as ChibiOS uses it: a free-running count of milliseconds with one compare channel.
    /// The count moves only between runs of the processor, which makes reads cheap, and nanoCLR reads the clock all the time.
    /// A processor that sleeps hears of no tick but the one that matches.
    /// </summary>
    public sealed class SystemTimer : IDoubleWordPeripheral, IKnownSize, IClocked
    {
        private const long Control = 0x00;
        private const long InterruptEnable = 0x0C;
        private const long Status = 0x10;
        private const long Counter = 0x24;
        private const long Prescaler = 0x28;
        private const long Compare = 0x34;

        private const uint Counting = 1 << 0;
        private const uint Matched = 1 << 1;
        private const ulong Never = ulong.MaxValue;

        private readonly SteppedCortexM _cpu;
        private readonly uint _frequency;
        private uint _prescaler;
        private ulong _cyclesPerTick;
        private ulong _nextTick = Never;
        private uint _interruptEnable;
        private uint _status;
        private uint _counter;
        private uint _compare;

        public SystemTimer(SteppedCortexM cpu, uint frequency)
        {
            _cpu = cpu;
            _frequency = frequency;
            cpu.AddClocked(this);
        }

        public long Size => 0x400;

        public GPIO IRQ { get; } = new GPIO();

        private uint TicksBeforeMatch => _compare - _counter - 1;

        public void Reset()
        {
            _nextTick = Never;
            _prescaler = _interruptEnable = _status = _counter = _compare = 0;
            IRQ.Unset();
        }

        public uint ReadDoubleWord(long offset) => offset switch
        {
            Counter => _counter,
            Status => _status,
            InterruptEnable => _interruptEnable,
            Compare => _compare,
            Control => _nextTick == Never ? 0 : Counting,
            _ => 0,
        };

        public void WriteDoubleWord(long offset, uint value)
        {
            switch (offset)
            {
                case Control:
                    _cyclesPerTick = _cpu.CyclesPerSecond * (_prescaler + 1) / _frequency;
                    _nextTick = (value & Counting) == 0 ? Never : _cpu.Cycle + _cyclesPerTick;
                    break;
                case InterruptEnable:
                    _interruptEnable = value;
                    break;
                case Status:
                    _status &= value;
                    break;
                case Counter:
                    _counter = value;
                    break;
                case Prescaler:
                    _prescaler = value & 0xFFFF;
                    break;
                case Compare:
                    _compare = value;
                    break;
            }

            IRQ.Set((_status & _interruptEnable) != 0);
        }

        public ulong NextEvent(bool isAsleep) => isAsleep && _nextTick != Never ? _nextTick + TicksBeforeMatch * _cyclesPerTick : _nextTick;

        public void CatchUp(ulong cycle)
        {
            if (cycle < _nextTick)
            {
                return;
            }

            ulong ticks = (cycle - _nextTick) / _cyclesPerTick + 1;
            bool matches = ticks > TicksBeforeMatch;
            _nextTick += ticks * _cyclesPerTick;
            _counter += (uint)ticks;
            if (matches)
            {
                _status |= Matched;
                IRQ.Set((_status & _interruptEnable) != 0);
            }
        }
    }
}
