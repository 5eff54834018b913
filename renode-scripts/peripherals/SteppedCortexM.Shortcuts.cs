using Antmicro.Renode.Peripherals.Bus;
using Antmicro.Renode.Utilities.Binding;

namespace Antmicro.Renode.Peripherals.SwarmRank
{
    // nanoCLR touches a few peripherals tens of thousands of times a second, and the system bus takes microseconds to find one.
    // The translator calls these two methods in place of the protected ones of the same name. The peripherals are on the bus as
    // well, so a Renode that called its own would be slower and no different.
    public sealed partial class SteppedCortexM
    {
        private const ulong FirstPeripheral = 0x40000000;
        private const ulong SystemControl = 0xE000E000;
        private const ulong SystemControlSize = 0x1000;
        private const int BlockBits = 10;
        private const ulong OffsetMask = (1 << BlockBits) - 1;

        private readonly IDoubleWordPeripheral[] _shortcuts = new IDoubleWordPeripheral[0x100];

        /// <summary>The same for the NVIC's page, which the end of every interrupt reads and writes.</summary>
        internal IDoubleWordPeripheral SystemControlShortcut { get; set; }

        /// <summary>From now on the processor's word accesses to this block of 1 KiB skip the bus, with its hooks and logs.</summary>
        public void AddShortcut(ulong address) =>
            _shortcuts[(address - FirstPeripheral) >> BlockBits] = (IDoubleWordPeripheral)Bus.WhatPeripheralIsAt(address);

        [Export]
        private new ulong ReadDoubleWordFromBus(ulong address, ulong cpuState) =>
            ShortcutTo(address, out long offset)?.ReadDoubleWord(offset) ?? base.ReadDoubleWordFromBus(address, cpuState);

        [Export]
        private new void WriteDoubleWordToBus(ulong address, ulong value, ulong cpuState)
        {
            if (ShortcutTo(address, out long offset) is IDoubleWordPeripheral peripheral)
            {
                peripheral.WriteDoubleWord(offset, (uint)value);
            }
            else
            {
                base.WriteDoubleWordToBus(address, value, cpuState);
            }
        }

        private IDoubleWordPeripheral ShortcutTo(ulong address, out long offset)
        {
            if (address - SystemControl < SystemControlSize)
            {
                offset = (long)(address - SystemControl);
                return SystemControlShortcut;
            }

            offset = (long)(address & OffsetMask);
            ulong block = (address - FirstPeripheral) >> BlockBits;
            return block < (ulong)_shortcuts.Length ? _shortcuts[block] : null;
        }
    }
}
