using System.Collections.Generic;
using System.Linq;
using Antmicro.Renode.Core;
using Antmicro.Renode.Peripherals.Bus;

namespace Antmicro.Renode.Peripherals.SwarmRank
{
    /// <summary>
    /// A DMA controller (RM0090, chapter 10) for byte-wide peripherals, with the circular mode that Renode's model
    /// lacks. ChibiOS receives every serial byte through a circular transfer of length one.
    /// Input i is the request line of stream i, and output i its interrupt.
    /// </summary>
    public sealed class CircularDma : IDoubleWordPeripheral, IKnownSize, IGPIOReceiver, INumberedGPIOOutput
    {
        private const int StreamCount = 8;
        private const long FirstClearRegister = 0x08;
        private const long FirstStreamRegister = 0x10;
        private const long StreamStride = 0x18;

        private static readonly int[] CompleteBits = { 5, 11, 21, 27 };

        private readonly Stream[] _streams;

        public CircularDma(IMachine machine)
        {
            _streams = Enumerable.Range(0, StreamCount).Select(_ => new Stream(machine.SystemBus)).ToArray();
            Connections = Enumerable.Range(0, StreamCount).ToDictionary(i => i, i => (IGPIO)_streams[i].Interrupt);
        }

        public long Size => FirstStreamRegister + StreamCount * StreamStride;

        public IReadOnlyDictionary<int, IGPIO> Connections { get; }

        public void Reset()
        {
            foreach (Stream stream in _streams)
            {
                stream.Reset();
            }
        }

        public void OnGPIO(int number, bool value)
        {
            if (value)
            {
                _streams[number].Request();
            }
        }

        public uint ReadDoubleWord(long offset)
        {
            if (offset >= FirstStreamRegister)
            {
                return StreamAt(offset).Read((offset - FirstStreamRegister) % StreamStride);
            }

            // The two status registers hold four streams each, so a register's offset is also its first stream.
            uint flags = 0;
            for (int i = 0; offset < FirstClearRegister && i < CompleteBits.Length; i++)
            {
                flags |= _streams[offset + i].Complete ? 1u << CompleteBits[i] : 0;
            }

            return flags;
        }

        public void WriteDoubleWord(long offset, uint value)
        {
            if (offset >= FirstStreamRegister)
            {
                StreamAt(offset).Write((offset - FirstStreamRegister) % StreamStride, value);
                return;
            }

            for (int i = 0; offset >= FirstClearRegister && i < CompleteBits.Length; i++)
            {
                if ((value >> CompleteBits[i] & 1) != 0)
                {
                    _streams[offset - FirstClearRegister + i].Acknowledge();
                }
            }
        }

        private Stream StreamAt(long offset) => _streams[(offset - FirstStreamRegister) / StreamStride];

        private sealed class Stream
        {
            private const long Control = 0x0;
            private const long Count = 0x4;
            private const long PeripheralAddress = 0x8;
            private const long MemoryAddress = 0xC;

            private const uint Enabled = 1 << 0;
            private const uint InterruptWhenComplete = 1 << 4;
            private const uint ToPeripheral = 1 << 6;
            private const uint Circular = 1 << 8;
            private const uint IncrementMemory = 1 << 10;

            private readonly ByteLane _peripheralLane;
            private readonly ByteLane _memoryLane;
            private uint _control;
            private uint _length;
            private uint _moved;
            private uint _peripheral;
            private uint _memory;

            public Stream(IBusController bus)
            {
                _peripheralLane = new ByteLane(bus);
                _memoryLane = new ByteLane(bus);
            }

            public GPIO Interrupt { get; } = new GPIO();

            public bool Complete { get; private set; }

            public void Reset()
            {
                _control = _length = _moved = _peripheral = _memory = 0;
                Acknowledge();
            }

            public void Acknowledge() => Signal(complete: false);

            public void Request()
            {
                if (Has(Enabled) && !Has(ToPeripheral) && _moved < _length)
                {
                    MoveOne();
                }
            }

            public uint Read(long register) => register switch
            {
                Control => _control,
                Count => _length - _moved,
                PeripheralAddress => _peripheral,
                MemoryAddress => _memory,
                _ => 0,
            };

            public void Write(long register, uint value)
            {
                switch (register)
                {
                    case Control:
                        _control = value;
                        Signal(Complete);

                        // A peripheral is always ready to take a byte, so sending takes no virtual time.
                        for (uint left = _length - _moved; left > 0 && Has(Enabled | ToPeripheral); left--)
                        {
                            MoveOne();
                        }

                        break;
                    case Count:
                        _length = value & 0xFFFF;
                        _moved = 0;
                        break;
                    case PeripheralAddress:
                        _peripheral = value;
                        break;
                    case MemoryAddress:
                        _memory = value;
                        break;
                }
            }

            private void MoveOne()
            {
                uint address = Has(IncrementMemory) ? _memory + _moved : _memory;
                if (Has(ToPeripheral))
                {
                    _peripheralLane.Write(_peripheral, _memoryLane.Read(address));
                }
                else
                {
                    _memoryLane.Write(address, _peripheralLane.Read(_peripheral));
                }

                if (++_moved < _length)
                {
                    return;
                }

                if (Has(Circular))
                {
                    _moved = 0;
                }
                else
                {
                    _control &= ~Enabled;
                }

                Signal(complete: true);
            }

            private void Signal(bool complete)
            {
                Complete = complete;
                Interrupt.Set(complete && Has(InterruptWhenComplete));
            }

            private bool Has(uint bits) => (_control & bits) == bits;
        }
    }
}
