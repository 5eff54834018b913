using System.Numerics;
using MathNet.Numerics.Distributions;
using SwarmRank.Core;
using SwarmRank.Engine.Stable.Sampling;
using Exponential = SwarmRank.Engine.Stable.Sampling.Exponential;
using Poisson = SwarmRank.Engine.Stable.Sampling.Poisson;

namespace SwarmRank.Tests.Engine;

public class SamplingTests
{
    private readonly SeededRandom _random = new(1);

    [Fact]
    public void LogAgreesWithThePlatformsToRounding()
    {
        for (int i = 0; i < 100_000; i++)
        {
            double value = Math.ScaleB(0.5 + _random.NextDouble(), i % 2 * (_random.Below(400) - 200));
            Assert.Equal(Math.Log(value), PortableMath.Log(value), 1e-15 * Math.Abs(Math.Log(value)));
        }
    }

    [Fact]
    public void ExponentialsFitTheirLawIntoTheTail() =>
        AssertFits(4_000_000, 160, bin => 1 - Math.Exp(-(bin + 1) / 16.0), () => (long)(16 * Exponential.Draw(_random)));

    [Fact]
    public void OrderStatisticsAreBetaDistributed() =>
        AssertFits(100_000, 16, bin => Beta.CDF(2, 4, (bin + 1) / 20.0), () => (long)(20 * Exponential.OrderStatistic(_random, 2, 5)));

    [Theory]
    [InlineData(0.3)]
    [InlineData(9.99)]
    [InlineData(10)]
    [InlineData(17.5)]
    [InlineData(300.25)]
    [InlineData(20_000)]
    public void PoissonsFitTheirLaw(double mean)
    {
        long first = (long)Math.Max(0, mean - 3.3 * Math.Sqrt(mean));
        int bins = (int)(mean + 4 * Math.Sqrt(mean) - first) + 1;

        AssertFits(
            1_000_000, bins, bin => MathNet.Numerics.Distributions.Poisson.CDF(mean, first + bin), () => Math.Max(0, Poisson.Draw(_random, mean) - first));
    }

    /// <summary>Here the normal law is right to eight digits, and a textbook acceptance test would be rounding noise.</summary>
    [Fact]
    public void AHugeMeanKeepsItsShapeAndItsLowBits()
    {
        const long Mean = 1L << 56;
        const long HalfDeviation = 1L << 27;

        AssertFits(200_000, 14, bin => Normal.CDF(0, 2, bin - 6), () => Math.Max(0, (Poisson.Draw(_random, Mean) - Mean + 7 * HalfDeviation) / HalfDeviation));
        AssertFits(20_000, 16, bin => (bin + 1) / 16.0, () => Poisson.Draw(_random, Mean) % 16);
    }

    [Theory]
    [InlineData(2)]
    [InlineData(3)]
    [InlineData(7)]
    public void EveryOrderedPairIsEquallyLikely(int population)
    {
        const int Draws = 200_000;
        Queue<(int U, int V)> pairs = new(PairRecorder.Draw(new PairSource(_random), Draws, population));
        int bins = population * (population - 1);

        Assert.DoesNotContain(pairs, pair => pair.U == pair.V || Math.Max(pair.U, pair.V) >= population);
        AssertFits(Draws, bins, bin => (bin + 1.0) / bins, () =>
        {
            (int u, int v) = pairs.Dequeue();
            return u * (population - 1) + v - (v > u ? 1 : 0);
        });
    }

    /// <summary>The largest population has about one vector in twenty rejected.</summary>
    [Theory]
    [InlineData(2, 1)]
    [InlineData(5, 33)]
    [InlineData(4097, 1003)]
    [InlineData(16_711_936, 4000)]
    public void VectorsDrawWhatScalarArithmeticWould(int population, int count)
    {
        ulong[][] s = [.. Enumerable.Range(0, 4).Select(_ => Enumerable.Range(0, 8).Select(_ => _random.NextBits()).ToArray())];
        List<(int, int)> expected = [];
        while (expected.Count < count)
        {
            (int? U, int? V)[] vector = [.. Enumerable.Range(0, 8).Select(Xoshiro).Select(bits => (Index((uint)bits, population), Index((uint)(bits >> 32), population - 1)))];
            if (vector.All(pair => pair is (not null, not null)))
            {
                expected.AddRange(vector.Select(pair => (pair.U!.Value, pair.V!.Value + (pair.V >= pair.U ? 1 : 0))));
            }
        }

        Assert.Equal(expected.Take(count), PairRecorder.Draw(new PairSource(new SeededRandom(1)), count, population));

        static int? Index(uint bits, long bound) => (uint)(bits * bound) < (1L << 32) % bound ? null : (int)((bits * bound) >> 32);

        ulong Xoshiro(int lane)
        {
            ulong result = BitOperations.RotateLeft(s[0][lane] + s[3][lane], 23) + s[0][lane], shifted = s[1][lane] << 17;
            s[2][lane] ^= s[0][lane];
            s[3][lane] ^= s[1][lane];
            s[1][lane] ^= s[2][lane];
            s[0][lane] ^= s[3][lane];
            s[2][lane] ^= shifted;
            s[3][lane] = BitOperations.RotateLeft(s[3][lane], 45);
            return result;
        }
    }

    /// <summary>Pearson's test at the level 1 in 10,000. The last bin takes all that lies beyond it.</summary>
    internal static void AssertFits(int draws, int bins, Func<int, double> cumulative, Func<long> draw)
    {
        int[] counts = new int[bins];
        for (int i = 0; i < draws; i++)
        {
            counts[Math.Min(draw(), bins - 1)]++;
        }

        double statistic = Enumerable.Range(0, bins).Sum(bin =>
        {
            double expected = draws * ((bin == bins - 1 ? 1 : cumulative(bin)) - (bin == 0 ? 0 : cumulative(bin - 1)));
            return Math.Pow(counts[bin] - expected, 2) / expected;
        });
        Assert.InRange(ChiSquared.CDF(bins - 1, statistic), 0, 0.9999);
    }
}
