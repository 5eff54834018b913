using System.Globalization;
using SwarmRank.Core.Protocols;
using SwarmRank.Experiments;
using SwarmRank.Verification;

namespace SwarmRank.Tests.Verification;

public sealed class SearchProgressTests
{
    [Theory]
    [InlineData(100_000_000, 30, "1.0% of 10,000,000,000")]
    [InlineData(2_500_000_000, 300, "25.0%, about 15 min left")]
    [InlineData(9_999_999_999, 1200, "99.9%, about 1 s left")]
    public void TheTimeLeftFollowsFromThePaceOnceThereIsOne(long visited, int seconds, string expected) =>
        Assert.Equal(expected, new SearchProgress(10_000_000_000).Describe(visited, TimeSpan.FromSeconds(seconds)));

    [Fact]
    public void TheShareRisesInSmallStepsToAll()
    {
        List<double> shares = [0];

        new Verifier(new ProtocolChoice().Build(3).Rules, new Runner(2), (_, detail) => shares.Add(double.Parse(detail.Split('%')[0], CultureInfo.InvariantCulture))).Run(withTimes: false);

        Assert.All(shares.Zip(shares.Skip(1)), step => Assert.InRange(step.Second - step.First, 0, 12));
        Assert.Equal(100, shares[^1]);
    }
}
