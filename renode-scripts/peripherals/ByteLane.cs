using Antmicro.Renode.Core;
using Antmicro.Renode.Peripherals.Bus;

namespace Antmicro.Renode.Peripherals.SwarmRank
{
    /// <summary>One end of a DMA stream. It stays with one device for many bytes, and so asks the slow system bus only when it leaves it.</summary>
    internal sealed class ByteLane
    {
        private readonly IBusController _bus;
        private IPeripheral _device;
        private Range _range;

        public ByteLane(IBusController bus) => _bus = bus;

        public byte Read(uint address) => DeviceAt(address) switch
        {
            IBytePeripheral memory => memory.ReadByte(OffsetOf(address)),
            PacedUsart port => (byte)port.ReadDoubleWord(OffsetOf(address)),
            _ => _bus.ReadByte(address),
        };

        public void Write(uint address, byte value)
        {
            switch (DeviceAt(address))
            {
                case IBytePeripheral memory:
                    memory.WriteByte(OffsetOf(address), value);
                    break;
                case PacedUsart port:
                    port.WriteDoubleWord(OffsetOf(address), value);
                    break;
                default:
                    _bus.WriteByte(address, value);
                    break;
            }
        }

        private long OffsetOf(uint address) => (long)(address - _range.StartAddress);

        private IPeripheral DeviceAt(uint address)
        {
            if (_device == null || !_range.Contains(address))
            {
                IBusRegistered<IBusPeripheral> found = _bus.WhatIsAt(address);
                _device = found?.Peripheral;
                _range = found?.RegistrationPoint.Range ?? _range;
            }

            return _device;
        }
    }
}
