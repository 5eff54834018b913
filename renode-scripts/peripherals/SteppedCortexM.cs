using System;
using System.Collections.Generic;
using Antmicro.Renode.Core;
using Antmicro.Renode.Exceptions;
using Antmicro.Renode.Peripherals.CPU;
using Antmicro.Renode.Peripherals.IRQControllers;

namespace Antmicro.Renode.Peripherals.SwarmRank
{
    /// <summary>
    /// Renode's Cortex-M, run by its caller and not by a thread of its own. Waking a thread for every board in every step
    /// cost more than the boards' work, and here a board that sleeps through a step costs nothing. An instruction takes one cycle.
    /// </summary>
    public sealed partial class SteppedCortexM : CortexM
    {
        private const uint ExceptionNumber = 0x1FF;

        private readonly List<IClocked> _clocked = new List<IClocked>();
        private readonly object _running = new object();
        private bool _isAsleep;

        public SteppedCortexM(string cpuType, IMachine machine, NVIC nvic)
            : base(cpuType, machine, nvic)
        {
        }

        /// <summary>The processor has run up to a peripheral's event or the end of a step, and is still awake.</summary>
        public event Action KeptBusy;

        /// <summary>The board's own time. It stands still while the processor is halted or paused.</summary>
        public ulong Cycle { get; private set; }

        public ulong CyclesPerSecond => PerformanceInMips * 1_000_000UL;

        /// <summary>An interrupt has been raised inside a handler since this was last cleared. No other can preempt one.</summary>
        internal bool MayHaveNested { get; set; }

        /// <summary>Renode would wait for ever for the missing thread to take a single step.</summary>
        public override ExecutionMode ExecutionMode
        {
            get => base.ExecutionMode;
            set => base.ExecutionMode = value == ExecutionMode.Continuous ? value : throw new RecoverableException("A swarm's boards cannot be single-stepped. Try: swarm Advance 4000");
        }

        public void AddClocked(IClocked peripheral) => _clocked.Add(peripheral);

        /// <summary>Stops Renode's time source from waiting for this processor. Call it once the platform is loaded.</summary>
        public void LeaveTimeSource() => TimeHandle.Dispose();

        public void RunFor(ulong microseconds)
        {
            lock (_running)
            {
                ulong end = Cycle + microseconds * PerformanceInMips;
                while (Cycle < end && !isPaused && !isAborted && !IsHalted)
                {
                    RunUntil(Math.Min(end, NextEvent()));
                    foreach (IClocked peripheral in _clocked)
                    {
                        peripheral.CatchUp(Cycle);
                    }
                }
            }
        }

        public override void OnGPIO(int number, bool value)
        {
            _isAsleep &= !value;
            MayHaveNested |= value && (XProgramStatusRegister & ExceptionNumber) != 0;
            base.OnGPIO(number, value);
        }

        public override void Reset()
        {
            base.Reset();
            _isAsleep = false;
        }

        /// <summary>Brings <see cref="Cycle"/> up to the present instruction, for a peripheral that is being accessed.</summary>
        public override void SyncTime() => Cycle += TlibGetExecutedInstructions();

        protected override void CpuThreadBody()
        {
            // RunFor does this thread's work.
        }

        /// <summary>The monitor pauses a machine before it changes it, and must then not overlap a step.</summary>
        protected override void OnPause()
        {
            lock (_running)
            {
                base.OnPause();
            }
        }

        /// <summary>Leaves the translator alone, so that a run is the same wherever it is paused.</summary>
        protected override void RequestPause() => isPaused = true;

        private ulong NextEvent()
        {
            ulong next = ulong.MaxValue;
            foreach (IClocked peripheral in _clocked)
            {
                next = Math.Min(next, peripheral.NextEvent(_isAsleep));
            }

            return next;
        }

        private void RunUntil(ulong cycle)
        {
            if (_isAsleep || cycle <= Cycle)
            {
                Cycle = Math.Max(Cycle, cycle);
                return;
            }

            ExecutionResult result = ExecuteInstructions(cycle - Cycle, out ulong executed);
            Cycle += executed;
            ExecutionFinished(result);
            if (result == ExecutionResult.Aborted)
            {
                Abort();
            }
            else if (result == ExecutionResult.WaitingForInterrupt)
            {
                _isAsleep = IRQ == 0;

                // An interrupt that is raised and masked must not stop the clock.
                Cycle = _isAsleep || executed > 0 ? Cycle : cycle;
            }
            else if (Cycle >= cycle)
            {
                KeptBusy?.Invoke();
            }
        }
    }
}
