using System.Diagnostics;
using System.Threading;
using Antmicro.Renode.Core;

namespace Antmicro.Renode.Peripherals.SwarmRank
{
    /// <summary>A Renode whose standard input has closed spins for ever and grows, so one must not outlive a harness that was killed.</summary>
    public static class Lifeline
    {
        private const int PollMilliseconds = 500;

        public static void EndWithProcess(this Emulation emulation, int id)
        {
            Process harness = Process.GetProcessById(id);
            new Thread(() =>
            {
                while (!harness.HasExited)
                {
                    Thread.Sleep(PollMilliseconds);
                }

                Process.GetCurrentProcess().Kill();
            })
            { IsBackground = true }.Start();
        }
    }
}
