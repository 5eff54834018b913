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
        || (ProtocolCatalog.Names.Contains(Series.Protocol) && !new ProtocolChoice { Name = Series.Protocol }.Build(Points[0].N).IsSelfStabilizing);

    /// <summary>Null with fewer than two exact means.</summary>
    public ScalingFit? Fit
    {
        get
        {
            SettingSummary[] exact = [.. Points.Where(point => point.HasExactMean).DistinctBy(point => point.N)];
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
        IGrouping<Series, TrialRecord>[] groups = [.. trials.GroupBy(trial => trial.Setting.Series)];
        Series[] all = [.. groups.Select(group => group.Key)];
        bool startsDiffer = all.DistinctBy(series => series.Start).Count() > 1;
        string[][] engines = [.. all.Select(series => series.Engine).Distinct().Select(engine => engine.Split(' '))];
        return [.. groups.Select(group => new Curve(
            group.Key,
            LabelOf(group.Key),
            [.. group.GroupBy(trial => (trial.Setting.N, trial.Setting.Multipliers)).OrderBy(size => size.Key.N).Select(size => new SettingSummary([.. size]))]))];

        string LabelOf(Series series) => string.Join(", ", new[]
        {
            series.Protocol,
            series.Constants != ConstantPresets.Paper || all.Any(other => other.Protocol == series.Protocol && other.Constants != series.Constants) ? series.Constants : "",
            startsDiffer || series.Start != Starts.Cold ? $"from {series.Start}" : "",
            string.Join(' ', series.Engine.Split(' ').Where(word => !engines.All(engine => engine.Contains(word)))),
            series.Until == Goals.LastMilestone ? "to 15/16 ranked" : "",
        }.Where(part => part.Length > 0));
    }
}
