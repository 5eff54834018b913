namespace SwarmRank.Experiments.Statistics;

internal readonly record struct Quartiles(double Lower, double Median, double Upper)
{
    public static Quartiles Of(Sample sample, double unit) => new(sample.Quantile(0.25) / unit, sample.Median / unit, sample.Quantile(0.75) / unit);
}
