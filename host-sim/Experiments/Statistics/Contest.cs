namespace SwarmRank.Experiments.Statistics;

/// <summary>Where the faster of two series changes, between the measured sizes <paramref name="Below"/> and <paramref name="Above"/>.</summary>
/// <param name="N">Where the logarithm of the ratio of means, taken as linear in log n, is zero.</param>
/// <param name="IsClear">At both measured sizes the two confidence intervals are apart.</param>
internal sealed record Crossover(Curve FasterBelow, Curve FasterAbove, double N, int Below, int Above, bool IsClear);

/// <summary>Two protocols under the same conditions, at the sizes where both have an exact mean.</summary>
internal sealed record Contest(Curve First, Curve Second, IReadOnlyList<(SettingSummary First, SettingSummary Second)> Sizes)
{
    public Curve FasterAtFirstSize => LogRatio(Sizes[0]) < 0 ? First : Second;

    public IEnumerable<Crossover> Crossovers =>
        from step in Sizes.Zip(Sizes.Skip(1), (below, above) => (Below: below, Above: above))
        let before = LogRatio(step.Below)
        let after = LogRatio(step.Above)
        where before < 0 != after < 0
        let low = step.Below.First.N
        let high = step.Above.First.N
        select new Crossover(
            before < 0 ? First : Second,
            before < 0 ? Second : First,
            low * Math.Pow((double)high / low, before / (before - after)),
            low,
            high,
            AreApart(step.Below) && AreApart(step.Above));

    public static IEnumerable<Contest> Among(IReadOnlyList<Curve> curves) =>
        from first in curves.Index()
        from second in curves.Skip(first.Index + 1)
        where AreRivals(first.Item, second)
        let sizes = Exact(first.Item).Join(Exact(second), point => point.N, point => point.N, (one, other) => (one, other)).ToArray()
        where sizes.Length > 0
        select new Contest(first.Item, second, sizes);

    private static bool AreRivals(Curve one, Curve other) =>
        one.Series.Protocol != other.Series.Protocol && (one.Series.Start, one.Series.Until) == (other.Series.Start, other.Series.Until)
        && Equals(one.Series.Radio, other.Series.Radio)
        && (one.Series.Radio is null || (one.Series.Engine == other.Series.Engine && (one.Series.Source ?? other.Series.Source) is null));

    private static IEnumerable<SettingSummary> Exact(Curve curve) => curve.Points.Where(point => point.HasExactMean);

    private static double LogRatio((SettingSummary First, SettingSummary Second) pair) => Math.Log(pair.First.Time!.Mean / pair.Second.Time!.Mean);

    private static bool AreApart((SettingSummary First, SettingSummary Second) pair) =>
        pair is { First.Time.MeanInterval: { } one, Second.Time.MeanInterval: { } other } && (one.High < other.Low || other.High < one.Low);
}
