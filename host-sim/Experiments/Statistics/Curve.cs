using SwarmRank.Core.Protocols;
using SwarmRank.Experiments.Results;

namespace SwarmRank.Experiments.Statistics;

/// <summary>Least squares on the logarithm of the mean, so that every size weighs the same.</summary>
/// <param name="Coefficient">The c of c · n² log₂ n.</param>
/// <param name="WorstDeviation">The largest relative distance of a mean from that curve.</param>
/// <param name="Exponent">The b of the best free power law a · n^b.</param>
/// <param name="LeftOut">Sizes with no exact mean, because trials hit the limit or all failed.</param>
internal sealed record ScalingFit(double Coefficient, double WorstDeviation, double Exponent, IReadOnlyList<int> Sizes, IReadOnlyList<int> LeftOut)
{
    public bool IsClose => WorstDeviation < 0.25;
}

/// <summary>One series, by rising n.</summary>
/// <param name="Label">The protocol, and whatever else tells this series from those beside it.</param>
internal sealed record Curve(Series Series, string Label, IReadOnlyList<SettingSummary> Points)
{
    public bool CanFail => Points.Any(point => point.Failures.Count > 0)
        || (Series.Radio is null && ProtocolCatalog.Names.Contains(Series.Protocol) && !new ProtocolChoice { Name = Series.Protocol }.Build(Points[0].N).IsSelfStabilizing);

    /// <summary>The paper claims n² log n for its two protocols, under its own scheduler and up to a whole ranking.</summary>
    public bool ClaimsNSquaredLogN => Series is { Protocol: StableModel.ProtocolName or SpaceEfficientModel.ProtocolName, Radio: null, Until: Goals.Stable };

    /// <summary>Null with fewer than two exact means.</summary>
    public ScalingFit? Fit
    {
        get
        {
            SettingSummary[] exact = [.. Points.Where(point => point is { HasExactMean: true, N: > 1 }).DistinctBy(point => point.N)];
            if (exact.Length < 2)
            {
                return null;
            }

            double[] ratios = [.. exact.Select(point => point.Interactions!.Mean / (point.NSquared * Math.Log2(point.N)))];
            double coefficient = Math.Exp(ratios.Average(Math.Log));
            (_, double exponent) = MathNet.Numerics.Fit.Line([.. exact.Select(point => Math.Log(point.N))], [.. exact.Select(point => Math.Log(point.Interactions!.Mean))]);
            return new ScalingFit(
                coefficient,
                ratios.Max(ratio => Math.Abs(ratio / coefficient - 1)),
                exponent,
                [.. exact.Select(point => point.N)],
                [.. Points.Except(exact).Select(point => point.N)]);
        }
    }

    /// <summary>Series keep the order in which they first appear.</summary>
    public static IReadOnlyList<Curve> Of(IEnumerable<TrialRecord> trials)
    {
        IGrouping<Series, SettingSummary>[] groups =
            [.. Grouping.By(trials, setting => (setting.Series, setting.N, setting.Multipliers)).Select(same => new SettingSummary(same)).GroupBy(point => point.Setting.Series)];
        IReadOnlyList<string> labels = SeriesNames.Of([.. groups.Select(group => group.Key)]);
        return [.. groups.Zip(labels, (group, label) => new Curve(group.Key, label, [.. group.OrderBy(point => point.N)]))];
    }
}
