namespace SwarmRank.Experiments.Statistics;

/// <summary>How many of some trials ended a certain way.</summary>
internal readonly record struct Proportion(int Count, int Trials)
{
    private const double Z = 1.959963984540054;

    public double Rate => (double)Count / Trials;

    /// <summary>Wilson's score interval, which stays useful when the count is 0.</summary>
    public Interval Interval
    {
        get
        {
            double centre = Count + Z * Z / 2;
            double spread = Z * Math.Sqrt(Count * (1 - Rate) + Z * Z / 4);
            double total = Trials + Z * Z;
            return new Interval(Count == 0 ? 0 : (centre - spread) / total, Count == Trials ? 1 : (centre + spread) / total);
        }
    }
}
