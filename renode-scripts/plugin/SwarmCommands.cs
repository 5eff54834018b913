using System;
using System.Linq;
using Antmicro.Renode.Core;
using Antmicro.Renode.Exceptions;
using Antmicro.Renode.Time;
using Antmicro.Renode.Utilities;

namespace Antmicro.Renode.Peripherals.SwarmRank
{
    public static class SwarmCommands
    {
        /// <summary>Far more than anyone would wait for, and few enough to fit in memory.</summary>
        private const int MostBoards = 256;

        /// <summary>Adds the machines board1, board2 and so on, and the external "swarm" that joins them.</summary>
        public static void CreateSwarm(this Emulation emulation, ReadFilePath platform, ReadFilePath runtime, ReadFilePath image, double boards, long seed)
        {
            int count = (int)Argument.Whole(boards, "The number of boards", 1, MostBoards);
            if (emulation.Machines.Any())
            {
                throw new RecoverableException("A swarm needs an emulation with no other machine. Try Clear.");
            }

            emulation.MasterTimeSource.Quantum = TimeInterval.FromMicroseconds(Swarm.Quantum);
            emulation.MasterTimeSource.AdvanceImmediately = true;
            Random seeds = new Random(seed.GetHashCode());
            EmulatedBoard[] members = Enumerable.Range(1, count).Select(number => new EmulatedBoard(emulation, number, platform, runtime, image, seeds.Next())).ToArray();
            emulation.ExternalsManager.AddExternal(new Swarm(emulation, members, (ulong)seed), "swarm");
        }
    }
}
