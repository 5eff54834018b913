using SwarmRank.Experiments.Statistics;

namespace SwarmRank.Tests.Experiments;

public sealed class SampleTests
{
    [Fact]
    public void MatchesTheTextbookFigures()
    {
        Sample sample = new([9, 2, 4, 4, 5, 4, 5, 7]);

        Assert.Equal(5, sample.Mean, 12);
        Assert.Equal(2.364624 * Math.Sqrt(32.0 / 7 / 8), sample.Margin!.Value, 5);
        Assert.Equal([2, 4, 4.5, 5.5, 9], [sample.Min, sample.Quantile(0.25), sample.Median, sample.Quantile(0.75), sample.Max]);
    }

    [Fact]
    public void OneValueHasNoInterval() => Assert.Null(new Sample([3]).MeanInterval);

    [Fact]
    public void AMillionValuesGetTheNormalInterval()
    {
        Sample sample = new(Enumerable.Range(0, 1_000_000).Select(index => (double)(index % 2)));

        Assert.Equal(1.96, sample.Margin!.Value / sample.StandardError!.Value, 3);
    }

    [Theory]
    [InlineData(0, 100, 0, 0.0370)]
    [InlineData(5, 100, 0.0215, 0.1118)]
    [InlineData(10, 10, 0.7225, 1)]
    public void AProportionHasWilsonsInterval(int count, int trials, double low, double high)
    {
        Interval interval = new Proportion(count, trials).Interval;

        Assert.Equal(low, interval.Low, 4);
        Assert.Equal(high, interval.High, 4);
    }
}
