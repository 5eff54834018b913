using System;
using Antmicro.Renode.Exceptions;

namespace Antmicro.Renode.Peripherals.SwarmRank
{
    /// <summary>
    /// Checks the numbers of monitor commands. Whole numbers come and go as doubles too, since the monitor prints an integer
    /// in hex, and turns a fraction or a huge number into an integer before we could refuse it.
    /// </summary>
    internal static class Argument
    {
        public static double Probability(double value, string what) => value >= 0 && value <= 1
            ? value
            : throw Refusal($"{what} is a probability, from 0 to 1, and cannot be {value}.");

        public static int Microseconds(double value, string what, int most) => (int)Whole(value, what + ", in microseconds,", 0, most);

        public static long Whole(double value, string what, long least, long most) => value >= least && value <= most && value == Math.Floor(value)
            ? (long)value
            : throw Refusal($"{what} is a whole number from {least} to {most}, and cannot be {value}.");

        private static RecoverableException Refusal(FormattableString message) => new RecoverableException(FormattableString.Invariant(message));
    }
}
