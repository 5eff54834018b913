using System.Numerics;
using Antmicro.Renode.Core;
using Antmicro.Renode.Peripherals.Bus;
using Antmicro.Renode.Peripherals.IRQControllers;

namespace Antmicro.Renode.Peripherals.SwarmRank
{
    /// <summary>What nanoCLR needs of the processor core beyond Renode's model of it.</summary>
    public sealed class CoreSupport : IPeripheral
    {
        private const long FirstActiveBits = 0x300;
        private const long LastActiveBits = 0x308;
        private const long InterruptControl = 0xD04;
        private const uint ReturnsToBase = 1 << 11;
        private const ushort BranchToSelf = 0xE7FE;

        // "wfi; b .-2", kept where nanoBooter would be.
        private const uint SleepLoop = 0xE7FDBF30;
        private const uint SleepLoopAddress = 0x08000000;

        private readonly IMachine _machine;
        private readonly SteppedCortexM _cpu;
        private readonly NVIC _nvic;
        private bool _idleSleeps;

        public CoreSupport(IMachine machine, SteppedCortexM cpu, NVIC nvic)
        {
            _machine = machine;
            _cpu = cpu;
            _nvic = nvic;
        }

        /// <summary>Call once, when the runtime has been loaded at <paramref name="runtimeAddress"/>.</summary>
        public void Boot(uint runtimeAddress)
        {
            // nanoBooter would hand over to the runtime after each reset.
            _cpu.VectorTableOffset = runtimeAddress;
            _machine.MachineReset += _ => _cpu.VectorTableOffset = runtimeAddress;

            // ChibiOS switches threads only when it leaves the last active interrupt. Renode's ICSR never says so.
            _machine.SystemBus.SetHookAfterPeripheralRead<uint>(_nvic, Amend);
            _cpu.SystemControlShortcut = new NvicShortcut(this);

            _machine.SystemBus.WriteDoubleWord(SleepLoopAddress, SleepLoop);
            _cpu.KeptBusy += LetIdleThreadSleep;
        }

        public void Reset() => _idleSleeps = false;

        private uint Amend(uint value, long offset) => offset == InterruptControl ? value | BaseFlag() : value;

        /// <summary>Counting is slow, and nesting is rare.</summary>
        private uint BaseFlag()
        {
            if (!_cpu.MayHaveNested)
            {
                return ReturnsToBase;
            }

            bool isNested = ActiveInterrupts() > 1;
            _cpu.MayHaveNested = isNested || _nvic.IRQ.IsSet;
            return isNested ? 0 : ReturnsToBase;
        }

        private int ActiveInterrupts()
        {
            int active = 0;
            for (long offset = FirstActiveBits; offset <= LastActiveBits; offset += sizeof(uint))
            {
                active += BitOperations.PopCount(_nvic.ReadDoubleWord(offset, isSecure: false));
            }

            return active;
        }

        /// <summary>
        /// ChibiOS idles in a branch to itself, and emulating that would be most of the work of a run. Once seen there,
        /// the thread is moved to a loop that waits for interrupts. No byte of the runtime changes, nor does its timing.
        /// </summary>
        private void LetIdleThreadSleep()
        {
            if (!_idleSleeps && _machine.SystemBus.ReadWord(_cpu.PC.RawValue) == BranchToSelf)
            {
                _cpu.PC = SleepLoopAddress | 1;
                _idleSleeps = true;
            }
        }

        /// <summary>Spares the NVIC its search for the calling processor. This one has no secure state.</summary>
        private sealed class NvicShortcut : IDoubleWordPeripheral
        {
            private readonly CoreSupport _core;

            public NvicShortcut(CoreSupport core) => _core = core;

            public void Reset() => _core._nvic.Reset();

            public uint ReadDoubleWord(long offset) => _core.Amend(_core._nvic.ReadDoubleWord(offset, isSecure: false), offset);

            public void WriteDoubleWord(long offset, uint value) => _core._nvic.WriteDoubleWord(offset, value, isSecure: false);
        }
    }
}
