using System;
using System.Collections.Concurrent;
using Antmicro.Renode.Core;
using Antmicro.Renode.Peripherals.Bus;
using Antmicro.Renode.Peripherals.UART;

namespace Antmicro.Renode.Peripherals.SwarmRank
{
    /// <summary>
    /// A USART (RM0090, chapter 30) that receives by DMA, one byte in each character time. Renode's model hands over a
    /// whole burst in one instant, and each byte overwrites the last before the runtime's interrupt can take it.
    /// </summary>
    [AllowedTranslations(AllowedTranslation.ByteToDoubleWord | AllowedTranslation.WordToDoubleWord)]
    public sealed class PacedUsart : IDoubleWordPeripheral, IKnownSize, IUART, IClocked
    {
        private const long Status = 0x00;
        private const long Data = 0x04;
        private const long Divider = 0x08;
        private const long Control1 = 0x0C;
        private const long Control3 = 0x14;

        // Control 1 enables an interrupt with the same bit that shows its cause in the status register.
        private const uint TransmissionComplete = 1 << 6;
        private const uint TransmitterEmpty = 1 << 7;
        private const uint Receiving = 1 << 13 | 1 << 2;
        private const uint ReceiveByDma = 1 << 6;
        private const uint BitsPerCharacter = 10;
        private const ulong Never = ulong.MaxValue;

        private readonly ConcurrentQueue<byte> _line = new ConcurrentQueue<byte>();
        private readonly SteppedCortexM _cpu;
        private readonly uint _frequency;
        private uint _status = TransmitterEmpty | TransmissionComplete;
        private uint _divider;
        private uint _control1;
        private uint _control3;
        private byte _received;
        private ulong _nextArrival = Never;

        public PacedUsart(SteppedCortexM cpu, uint frequency)
        {
            _cpu = cpu;
            _frequency = frequency;
            cpu.AddClocked(this);
        }

        public event Action<byte> CharReceived;

        public long Size => 0x400;

        public GPIO IRQ { get; } = new GPIO();

        public GPIO ReceiveRequest { get; } = new GPIO();

        public uint BaudRate => _divider == 0 ? 0 : _frequency / _divider;

        public Bits StopBits => Bits.One;

        public Parity ParityBit => Parity.None;

        private ulong CharacterTime => _cpu.CyclesPerSecond * _divider * BitsPerCharacter / _frequency;

        public void Reset()
        {
            _nextArrival = Never;
            _line.Clear();
            _status = TransmitterEmpty | TransmissionComplete;
            _divider = _control1 = _control3 = 0;
            IRQ.Unset();
        }

        /// <summary>Puts a byte on the line. As on a wire, it is lost unless the port is open.</summary>
        public void WriteChar(byte value)
        {
            if ((_control1 & Receiving) == Receiving && _divider != 0)
            {
                _line.Enqueue(value);
                _nextArrival = Math.Min(_nextArrival, _cpu.Cycle + CharacterTime);
            }
        }

        public uint ReadDoubleWord(long offset) => offset switch
        {
            Status => _status,
            Data => _received,
            Divider => _divider,
            Control1 => _control1,
            Control3 => _control3,
            _ => 0,
        };

        public void WriteDoubleWord(long offset, uint value)
        {
            switch (offset)
            {
                case Status:
                    _status &= value | TransmitterEmpty;
                    break;
                case Data:
                    _status |= TransmissionComplete;
                    CharReceived?.Invoke((byte)value);
                    break;
                case Divider:
                    _divider = value;
                    break;
                case Control1:
                    _control1 = value;
                    break;
                case Control3:
                    _control3 = value;
                    break;
            }

            IRQ.Set((_status & _control1) != 0);
        }

        public ulong NextEvent(bool isAsleep) => _nextArrival;

        public void CatchUp(ulong cycle)
        {
            if (cycle < _nextArrival)
            {
                return;
            }

            if (_line.TryDequeue(out _received) && (_control3 & ReceiveByDma) != 0)
            {
                ReceiveRequest.Blink();
            }

            _nextArrival = _line.IsEmpty ? Never : cycle + CharacterTime;
        }
    }
}
