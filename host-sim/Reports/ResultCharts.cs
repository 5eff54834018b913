using SwarmRank.Engine;
using SwarmRank.Experiments.Statistics;
using static SwarmRank.Reports.ChartParts;

namespace SwarmRank.Reports;

/// <summary>Chooses the plots of interactions that some results can support. A series has the same look in all of them.</summary>
internal sealed class ResultCharts(Findings findings)
{
    public const string TimeLabel = "interactions / n²";

    private const int MaxFitsDrawn = 3;
    private const int MaxSteps = 400;

    private readonly Curve[] _curves = [.. findings.Curves.Take(MaxSeries)];

    public static IReadOnlyList<string> FractionNames { get; } = [.. Milestones.Fractions.Select(fraction => 1 / (1 - fraction)).Select(parts => $"{parts - 1}/{parts}")];

    public IReadOnlyList<Chart> All() =>
        [.. new[] { Time(), TimeAgainstStates(), FailureRate(), Tails(), MilestoneTimes(), Resets() }.OfType<Chart>().Where(chart => chart.Traces.Count > 0)];

    private static ChartPoint MeanOf(SettingSummary point, double x) => new(
        x,
        point.Mean!.Value.Value / point.NSquared,
        point.MeanInterval is { } interval ? new Interval(interval.Low / point.NSquared, interval.High / point.NSquared) : null,
        point.Limited > 0);

    private Chart Time()
    {
        Trace[] means = Traces(findings.Curves, point => point.Mean is null ? null : MeanOf(point, point.N));
        Trace[] fits = _curves.Length > MaxFitsDrawn ? [] :
        [
            .. from entry in _curves.Index()
               let fit = entry.Item.Fit
               where entry.Item.ClaimsNSquaredLogN && fit is { IsClose: true }
               select new Trace(
                   $"{Findings.Figure(fit.Coefficient)} n² log₂ n", entry.Index, [.. fit.Sizes.Select(n => new ChartPoint(n, fit.Coefficient * Math.Log2(n)))], TraceStyle.DashedLine),
        ];
        return BySize("time", "Mean time", "Means with 95% confidence intervals, over the trials that did not fail.", TimeLabel, [.. means, .. fits]);
    }

    private Chart? TimeAgainstStates()
    {
        if (_curves.DistinctBy(curve => (curve.Series.Protocol, curve.Series.Constants)).Count() < 2)
        {
            return null;
        }

        // The sizes that most series share are named, at most three of them, so that like can be compared with like.
        Dictionary<int, int> shared = _curves.SelectMany(curve => curve.Points).CountBy(point => point.N).ToDictionary();
        int[] common = [.. shared.Keys.Where(n => shared[n] == shared.Values.Max()).Order()];
        int[] named = [common[0], common[common.Length / 2], common[^1]];
        Trace[] traces = Traces(findings.Curves, point => point.Mean is null ? null
            : MeanOf(point, (double)point.Setting.States / point.N) with { Bar = null, Note = named.Contains(point.N) ? $"n = {point.N}" : null });
        return Plot(
            "time-against-states", "Time against states", "Each line follows one series as n grows. Lower is faster, and further left is smaller.",
            new ChartAxis("states / n", Logarithmic: true), TimeLabel, traces);
    }

    private Chart FailureRate()
    {
        Trace[] traces = Traces(findings.FallibleCurves.Take(MaxSeries), point => new ChartPoint(
            point.N, 100 * point.Failures.Rate, new Interval(100 * point.Failures.Interval.Low, 100 * point.Failures.Interval.High), point.Limited > 0));
        return new Chart(
            "failures", "Failure rate", "The share of trials that can never reach a ranking, with 95% Wilson intervals." + Shown(findings.FallibleCurves.Count),
            SizesOf(traces), new ChartAxis("failed trials, %"), traces);
    }

    private Chart Tails()
    {
        Trace[] traces =
        [
            .. from entry in _curves.Index()
               let point = entry.Item.Points.LastOrDefault(point => point.Trials.Count > 1 && point.Finished > 0)
               where point is not null
               select new Trace($"{entry.Item.Label}, n = {point.N}", entry.Index, [.. Survival(point)], TraceStyle.Line),
        ];
        double[] times = [.. traces.Select(trace => trace.Points[^1].X).DefaultIfEmpty()];
        return new Chart(
            "tails", "Tails", "The share of all trials not yet done, at each series' largest n. Failed trials and those stopped at the limit are never done." + Shown(findings.Curves.Count),
            new ChartAxis(TimeLabel, Logarithmic: times.Min() > 0 && times.Max() > 12 * times.Min()), new ChartAxis("share not done", Logarithmic: true), traces);
    }

    /// <summary>A staircase, thinned evenly on the logarithmic axis.</summary>
    private static IEnumerable<ChartPoint> Survival(SettingSummary point)
    {
        double[] times = [.. point.Trials.Where(trial => trial.Reason is not (StopReason.Limit or StopReason.Failed)).Select(trial => trial.Interactions / point.NSquared)];
        Array.Sort(times);
        double trials = point.Trials.Count;
        double drawn = 1;
        foreach ((int index, double time) in times.Index())
        {
            double share = (trials - index - 1) / trials;
            if (index == 0 || index == times.Length - 1 || share <= drawn * Math.Pow(trials, -1.0 / MaxSteps))
            {
                yield return new ChartPoint(time, drawn);
                yield return new ChartPoint(time, drawn = share);
            }
        }
    }

    private Chart MilestoneTimes()
    {
        Curve curve = _curves.FirstOrDefault(one => one.Series.Radio is null) ?? _curves[0];
        Trace[] traces =
        [
            .. FractionNames.Select((name, index) => Traces([curve], point => point.Milestone(index) is { } times ? ChartPoint.Of(point.N, Quartiles.Of(times, point.NSquared)) : null)
                .Select(trace => trace with { Label = $"{name} ranked", Look = index })).SelectMany(trace => trace),
        ];
        return new Chart(
            "milestones", "Milestones", $"Medians and quartiles of the time until a share of the agents held distinct ranks, for {curve.Label}, where every trial that did not fail got that far.",
            SizesOf(traces), ChartAxis.Fitting(TimeLabel, traces), traces.Any(trace => trace.Points.Any(point => point.Y > 0)) ? traces : []);
    }

    private Chart? Resets() => _curves.Any(curve => curve.Points.Any(point => point.MeanResets > 0))
        ? BySize("resets", "Resets", "Mean resets in a trial.", "resets", Traces(findings.Curves, point => new ChartPoint(point.N, point.MeanResets, AtLeast: point.Limited > 0)))
        : null;
}
