using SwarmRank.Experiments.Statistics;

namespace SwarmRank.Reports;

/// <summary>What the plots of results share.</summary>
internal static class ChartParts
{
    public const int MaxSeries = 12;

    private const string BoundsNote = " An open triangle marks a lower bound: trials hit the limit.";

    /// <summary>A series has the look of its place in the list.</summary>
    public static Trace[] Traces(IEnumerable<Curve> curves, Func<SettingSummary, ChartPoint?> plot) =>
        [.. curves.Select((curve, look) => new Trace(curve.Label, look, [.. curve.Points.Select(plot).OfType<ChartPoint>()])).Where(trace => trace.Points.Count > 0)];

    public static Chart BySize(string name, string title, string caption, string label, Trace[] traces) => Plot(name, title, caption, SizesOf(traces.Take(MaxSeries)), label, traces);

    /// <summary>Draws as many of the traces as can be told apart.</summary>
    public static Chart Plot(string name, string title, string caption, ChartAxis x, string label, Trace[] traces)
    {
        Trace[] drawn = [.. traces.Take(MaxSeries)];
        string bounds = drawn.Any(trace => trace.Points.Any(point => point.AtLeast)) ? BoundsNote : "";
        return new Chart(name, title, caption + bounds + Shown(traces.Length), x, ChartAxis.Fitting(label, drawn), drawn);
    }

    public static ChartAxis SizesOf(IEnumerable<Trace> traces) => ChartAxis.OfSizes(traces.SelectMany(trace => trace.Points).Select(point => (int)point.X));

    public static string Shown(int series) => series > MaxSeries ? $" The first {MaxSeries} of {series} series are drawn; the tables have all." : "";
}
