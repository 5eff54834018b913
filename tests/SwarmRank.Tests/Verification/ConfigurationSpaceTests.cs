using SwarmRank.Core;
using SwarmRank.Core.Protocols;
using SwarmRank.Verification;

namespace SwarmRank.Tests.Verification;

public class ConfigurationSpaceTests
{
    [Theory]
    [InlineData(2, 50, 1275)]
    [InlineData(3, 7, 84)]
    [InlineData(6, 6, 462)]
    public void NumbersEveryMultisetOnce(int n, int states, long count)
    {
        ConfigurationSpace space = new(n, states);
        Assert.Equal(count, space.Count);

        for (long number = 0; number < count; number++)
        {
            int[] configuration = space.StatesOf(number);
            Assert.Equal(configuration.Order(), configuration);
            Assert.InRange(configuration[^1], 0, states - 1);
            Assert.Equal(number, space.NumberOf(configuration));
        }
    }

    [Fact]
    public void MergingAPairAgreesWithSortingPast32Bits()
    {
        ConfigurationSpace space = new(5, 297);
        SeededRandom random = new(1);
        int[] nearby = new int[5];
        for (int round = 0; round < 2000; round++)
        {
            int[] states = [.. Enumerable.Range(0, 5).Select(_ => 296 - random.Below(round % 2 == 0 ? 297 : 3))];
            long number = space.NumberOf([.. states[2..].Order()], states[..2].Min(), states[..2].Max());

            space.Seek(number, nearby);
            Assert.Equal(states.Order(), nearby);
        }
    }

    [Theory]
    [InlineData(2, "1,275")]
    [InlineData(3, "562,475")]
    [InlineData(4, "21,947,850")]
    [InlineData(5, "about 1.9e10")]
    public void TheEstimateCountsConfigurations(int n, string count) =>
        Assert.Equal(count, Footprint.Of(new StableModel(n, Constants.Paper).Rules, withTimes: false).Configurations);
}
