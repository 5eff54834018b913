namespace SwarmRank.Swarm.Medium
{
    /// <summary>SplitMix64.</summary>
    internal sealed class Chance
    {
        private const ulong Step = 0x9E3779B97F4A7C15;

        private readonly ulong _seed;
        private ulong _draws;

        public Chance(ulong seed) => _seed = seed;

        /// <summary>On [0, 1).</summary>
        public double Uniform() => ToUnit(Mix(unchecked(_seed + ++_draws * Step)));

        public bool Happens(double probability) => probability > 0 && Uniform() < probability;

        /// <summary>On [0, 1), and the same whenever it is asked for the same pair of numbers.</summary>
        public double UniformAt(int row, long column) => ToUnit(Mix(unchecked(Mix(~_seed + (ulong)row * Step) + (ulong)column * Step)));

        private static double ToUnit(ulong bits) => (long)(bits >> 11) * (1.0 / (1L << 53));

        private static ulong Mix(ulong z)
        {
            unchecked
            {
                z = (z ^ (z >> 30)) * 0xBF58476D1CE4E5B9;
                z = (z ^ (z >> 27)) * 0x94D049BB133111EB;
                return z ^ (z >> 31);
            }
        }
    }
}
