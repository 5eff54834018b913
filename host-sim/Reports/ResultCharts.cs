using SwarmRank.Engine;
using SwarmRank.Experiments.Statistics;

namespace SwarmRank.Reports;

/// <summary>Chooses the plots that some results can support. A series has the same look in all of them.</summary>
internal sealed class ResultCharts(Findings findings)
{
    public const string TimeLabel = "interactions / n²";

    private const int MaxSeries = 12;
    private const int MaxFitsDrawn = 3;
    private const int MaxSteps = 400;
    private const string BoundsNote = " An open triangle marks a lower bound: trials hit the limit.";

    private readonly Curve[] _curves = [.. findings.Curves.Take(MaxSeries)];

    public static IReadOnlyList<string> FractionNames { get; } = [.. Milestones.Fractions.Select(fraction => 1 / (1 - fraction)).Select(parts => $"{parts - 1}/{parts}")];

    public IReadOnlyList<Chart> All() =>
        [.. new[] { Time(), TimeAgainstStates(), FailureRate(), Tails(), MilestoneTimes(), Resets(), Seconds() }.OfType<Chart>().Where(chart => chart.Traces.Count > 0)];

    private static ChartPoint MeanOf(SettingSummary point, double x) => new(
        x,
        point.Mean!.Value.Value / point.NSquared,
        point.MeanInterval is { } interval ? new Interval(interval.Low / point.NSquared, interval.High / point.NSquared) : null,
        point.Limited > 0);

    private static Trace[] Traces(IEnumerable<Curve> curves, Func<SettingSummary, ChartPoint?> plot) =>
        [.. curves.Select((curve, look) => new Trace(curve.Label, look, [.. curve.Points.Select(plot).OfType<ChartPoint>()])).Where(trace => trace.Points.Count > 0)];

    private static string Shown(int series) => series > MaxSeries ? $" The first {MaxSeries} of {series} series are drawn; the tables have all." : "";

    private Chart Time()
    {
        Trace[] means = Traces(_curves, point => point.Mean is null ? null : MeanOf(point, point.N));
        Trace[] fits = _curves.Length > MaxFitsDrawn ? [] :
        [
            .. from entry in _curves.Index()
               let fit = entry.Item.Fit
               where fit is { IsClose: true }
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
        Trace[] traces = Traces(_curves, point => point.Mean is null ? null
            : MeanOf(point, (double)point.Setting.States / point.N) with { Bar = null, Note = named.Contains(point.N) ? $"n = {point.N}" : null });
        return new Chart(
            "time-against-states", "Time against states", Caption("Each line follows one series as n grows. Lower is faster, and further left is smaller.", traces),
            new ChartAxis("states / n", Logarithmic: true), ChartAxis.Fitting(TimeLabel, traces), traces);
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
        double[] times = [.. point.Trials.Select(trial => trial.Outcome).Where(outcome => outcome.Reason is not (StopReason.Limit or StopReason.Failed))
            .Select(outcome => outcome.Interactions / point.NSquared).Order()];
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
        Curve curve = _curves[0];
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
        ? BySize("resets", "Resets", "Mean resets in a trial.", "resets", Traces(_curves, point => new ChartPoint(point.N, point.MeanResets, AtLeast: point.Limited > 0)))
        : null;

    private Chart Seconds() => BySize(
        "seconds", "Time on the radio", "Means with 95% confidence intervals.", "simulated seconds",
        Traces(_curves, point => point.Seconds is { } seconds ? new ChartPoint(point.N, seconds.Mean, point.Limited > 0 ? null : seconds.MeanInterval, point.Limited > 0) : null));

    private Chart BySize(string name, string title, string caption, string label, Trace[] traces) =>
        new(name, title, Caption(caption, traces), SizesOf(traces), ChartAxis.Fitting(label, traces), traces);

    private static ChartAxis SizesOf(Trace[] traces) => ChartAxis.OfSizes(traces.SelectMany(trace => trace.Points).Select(point => (int)point.X));

    private string Caption(string text, Trace[] traces) =>
        text + (traces.Any(trace => trace.Points.Any(point => point.AtLeast)) ? BoundsNote : "") + Shown(findings.Curves.Count);
}
