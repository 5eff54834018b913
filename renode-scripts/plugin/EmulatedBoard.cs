using System;
using System.Linq;
using Antmicro.Renode.Core;
using Antmicro.Renode.Core.Extensions;
using Antmicro.Renode.Peripherals.Bus;
using Antmicro.Renode.Peripherals.Miscellaneous;
using Antmicro.Renode.PlatformDescription.UserInterface;
using SwarmRank.Stm32;

namespace Antmicro.Renode.Peripherals.SwarmRank
{
    /// <summary>One flashed STM32F429 Discovery on the host's bench: its power, its serial port and its LEDs.</summary>
    internal sealed class EmulatedBoard
    {
        private const uint RuntimeAddress = 0x08008000;
        private const uint DeployAddress = 0x080A0000;
        private const uint UniqueIdAddress = 0x1FFF7A10;
        private const uint FirstBackupRegister = 0x40002850;
        private const int BackupRegisters = 20;
        private const int PinsPerPort = 16;

        private static readonly string[] BusiestParts = { "timer2", "rcc", "crc", "watchdog", "dma2", "usart1" };

        private readonly Machine _machine;
        private readonly SteppedCortexM _cpu;
        private readonly PacedUsart _port;
        private readonly LED _green;
        private readonly LED _red;

        /// <param name="number">From 1. It becomes the chip's unique id, and so the board's link address.</param>
        public EmulatedBoard(Emulation emulation, int number, string platform, string runtime, string image, int seed)
        {
            _machine = new Machine();
            emulation.AddMachine(_machine, "board" + number);
            _machine.LoadPlatformDescription(platform);
            _cpu = Part<SteppedCortexM>("cpu");
            _cpu.LeaveTimeSource();
            foreach (string name in BusiestParts)
            {
                _cpu.AddShortcut(_machine.SystemBus.GetRegistrationPoints(Part<IBusPeripheral>(name)).Single().Range.StartAddress);
            }

            if (runtime.EndsWith(".hex", StringComparison.OrdinalIgnoreCase))
            {
                _machine.SystemBus.LoadHEX(runtime);
            }
            else
            {
                _machine.SystemBus.LoadBinary(runtime, RuntimeAddress);
            }

            _machine.SystemBus.LoadBinary(image, DeployAddress);
            SetUniqueId(number);
            Part<SeededRng>("rng").Seed(seed);
            Part<CoreSupport>("core").Boot(RuntimeAddress);
            _green = Part<LED>("gpioPortG.green");
            _red = Part<LED>("gpioPortG.red");
            _port = Part<PacedUsart>("usart1");
            _port.CharReceived += Output.Add;
            _machine.MachineReset += _ => HasResetItself = IsOn;
            PowerOn();
        }

        public BoardOutput Output { get; } = new BoardOutput();

        public bool IsOn { get; private set; }

        /// <summary>By its watchdog, or after a fault.</summary>
        public bool HasResetItself { get; private set; }

        public bool IsGreen => _green.State;

        public bool IsRed => _red.State;

        public void RunFor(ulong microseconds) => _cpu.RunFor(microseconds);

        public void SetUniqueId(int number) => _machine.SystemBus.WriteDoubleWord(UniqueIdAddress, (uint)number);

        public void PowerOn()
        {
            Part<IGPIOReceiver>("gpioPortG").OnGPIO(HostWire.PresentPin % PinsPerPort, true);
            _cpu.IsHalted = false;
            IsOn = true;
        }

        public void PowerOff(bool hasBattery)
        {
            IsOn = false;
            _machine.Reset();
            _cpu.IsHalted = true;
            Output.Clear();
            for (uint register = 0; !hasBattery && register < BackupRegisters; register++)
            {
                _machine.SystemBus.WriteDoubleWord(FirstBackupRegister + register * sizeof(uint), 0);
            }
        }

        public void Write(byte[] bytes, int length)
        {
            for (int index = 0; index < length; index++)
            {
                _port.WriteChar(bytes[index]);
            }
        }

        public void OrderState(int size, int state)
        {
            // A frame of zeros goes first, in case the board is waiting for the rest of one that was cut short.
            int start = Output.FrameLength;
            byte[] order = new byte[2 * start];
            order[start] = BoardOutput.FrameLetter;
            BitConverter.GetBytes(HostWire.SetStateAddress).CopyTo(order, start + BoardOutput.DestinationOffset);
            BitConverter.GetBytes(state).CopyTo(order, start + HostWire.StateOffset);
            BitConverter.GetBytes(size).CopyTo(order, start + HostWire.SizeOffset);
            BitConverter.GetBytes(~state).CopyTo(order, start + HostWire.StateOffset + HostWire.ComplementDistance);
            BitConverter.GetBytes(~size).CopyTo(order, start + HostWire.SizeOffset + HostWire.ComplementDistance);
            Write(order, order.Length);
        }

        private T Part<T>(string name) => (T)_machine["sysbus." + name];
    }
}
