using System.Globalization;
using SwarmRank.Core.Protocols;
using SwarmRank.Experiments;
using SwarmRank.Verification;

namespace SwarmRank.Tests.Verification;

public sealed class SearchProgressTests
{
    [Fact]
    public void TheTimeLeftFollowsFromThePaceAfterTheSlowStart()
    {
        SearchProgress progress = new(10_000_000_000);

        Assert.Equal("0.4% of 10,000,000,000", progress.Describe(49_000_000, TimeSpan.FromSeconds(30)));
        Assert.Equal("1.0% of 10,000,000,000", progress.Describe(100_000_000, TimeSpan.FromSeconds(40)));
        Assert.Equal("5.0%, about 19 min left", progress.Describe(500_000_000, TimeSpan.FromSeconds(88)));
        Assert.Equal("99.9%, about 1 s left", progress.Describe(9_999_999_999, TimeSpan.FromSeconds(1228)));
    }

    [Fact]
    public void TheShareRisesInSmallStepsToAll()
    {
        List<double> shares = [0];

        new Verifier(new ProtocolChoice().Build(3).Rules, new Runner(2), (_, detail) => shares.Add(double.Parse(detail.Split('%')[0], CultureInfo.InvariantCulture))).Run(withTimes: false);

        Assert.All(shares.Zip(shares.Skip(1)), step => Assert.InRange(step.Second - step.First, 0, 12));
        Assert.Equal(100, shares[^1]);
    }
}
