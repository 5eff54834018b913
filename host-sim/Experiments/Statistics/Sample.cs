using MathNet.Numerics.Distributions;
using MathNet.Numerics.Statistics;

namespace SwarmRank.Experiments.Statistics;

/// <summary>A 95% confidence interval.</summary>
internal readonly record struct Interval(double Low, double High);

/// <summary>One or more measurements of a quantity. The figures do not depend on the order in which they came.</summary>
internal sealed class Sample
{
    private readonly double[] _sorted;

    public Sample(IEnumerable<double> values)
    {
        _sorted = [.. values];
        Array.Sort(_sorted);
        ArgumentOutOfRangeException.ThrowIfZero(_sorted.Length, nameof(values));
        Mean = ArrayStatistics.Mean(_sorted);
        StandardError = Count > 1 ? Math.Sqrt(ArrayStatistics.Variance(_sorted) / Count) : null;
    }

    public int Count => _sorted.Length;

    public double Mean { get; }

    /// <summary>Of the mean. Null for a single value.</summary>
    public double? StandardError { get; }

    /// <summary>Half the width of Student's 95% interval for the mean. Null for a single value.</summary>
    public double? Margin => StandardError is { } error ? error * StudentT.InvCDF(0, 1, Count - 1, 0.975) : null;

    public Interval? MeanInterval => Margin is { } margin ? new Interval(Mean - margin, Mean + margin) : null;

    public double Min => _sorted[0];

    public double Median => Quantile(0.5);

    public double Max => _sorted[^1];

    /// <summary>Null for no values.</summary>
    public static Sample? OfAny(IEnumerable<double> values) => values.Any() ? new Sample(values) : null;

    /// <summary>Interpolates between neighbours, as R, NumPy and spreadsheets do by default.</summary>
    public double Quantile(double probability) => SortedArrayStatistics.QuantileCustom(_sorted, probability, QuantileDefinition.R7);
}
