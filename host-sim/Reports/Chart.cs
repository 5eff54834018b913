using SwarmRank.Experiments.Statistics;

namespace SwarmRank.Reports;

internal sealed record ChartAxis(string Label, bool Logarithmic = false)
{
    /// <summary>Values to mark, when they are few and far enough apart. Otherwise round numbers are marked.</summary>
    public IReadOnlyList<double> PreferredTicks { get; init; } = [];

    /// <summary>The end of a linear axis. By default it is just past the largest value.</summary>
    public double? Top { get; init; }

    public static ChartAxis OfSizes(IEnumerable<int> sizes) => new("agents, n", Logarithmic: true) { PreferredTicks = [.. sizes.Distinct().Order().Select(n => (double)n)] };

    /// <summary>Logarithmic when a linear scale would flatten the smaller values.</summary>
    public static ChartAxis Fitting(string label, IEnumerable<Trace> traces)
    {
        double[] values = [.. traces.SelectMany(trace => trace.Points).Select(point => point.Y)];
        return new ChartAxis(label, values.Length > 0 && values.Min() > 0 && values.Max() > 12 * values.Min());
    }
}

/// <param name="Bar">Drawn as an error bar.</param>
/// <param name="AtLeast">The value is a lower bound.</param>
internal readonly record struct ChartPoint(double X, double Y, Interval? Bar = null, bool AtLeast = false, string? Note = null)
{
    public static ChartPoint Of(double x, Quartiles quartiles) => new(x, quartiles.Median, new Interval(quartiles.Lower, quartiles.Upper));
}

internal enum TraceStyle
{
    MarkedLine,
    Line,
    DashedLine,
    OpenMarkers,
}

/// <param name="Label">Empty keeps it out of the legend.</param>
/// <param name="Look">Traces with the same number share a colour and a marker.</param>
internal sealed record Trace(string Label, int Look, IReadOnlyList<ChartPoint> Points, TraceStyle Style = TraceStyle.MarkedLine, bool OnRightAxis = false);

/// <summary>What a plot shows, apart from how it is drawn. The title and caption stay outside the picture, as in a paper.</summary>
/// <param name="Name">The file name, without an extension.</param>
internal sealed record Chart(string Name, string Title, string Caption, ChartAxis X, ChartAxis Y, IReadOnlyList<Trace> Traces, ChartAxis? RightY = null);
