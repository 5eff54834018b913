using System.Text.RegularExpressions;
using ScottPlot;
using ScottPlot.Plottables;
using ScottPlot.TickGenerators;
using SwarmRank.Core;

namespace SwarmRank.Reports;

/// <summary>Draws a chart with ScottPlot, in a font of our own, so that it looks the same on a machine with none.</summary>
internal static partial class ChartRenderer
{
    private const int Width = 720;
    private const int PlotHeight = 420;
    private const int LeftMargin = 76;
    private const int BottomMargin = 56;
    private const float FontSize = 15;

    /// <summary>300 dots an inch across both columns of a paper.</summary>
    private const int PngScale = 3;

    // Okabe and Ito's colours, which colour-blind readers can tell apart. Markers differ too, for print in grey.
    private static readonly string[] Palette = ["#0072B2", "#D55E00", "#009E73", "#CC79A7", "#E69F00", "#56B4E9", "#000000"];
    private static readonly (MarkerShape Filled, MarkerShape Open)[] Markers =
    [
        (MarkerShape.FilledCircle, MarkerShape.OpenCircle),
        (MarkerShape.FilledSquare, MarkerShape.OpenSquare),
        (MarkerShape.FilledDiamond, MarkerShape.OpenDiamond),
        (MarkerShape.FilledTriangleDown, MarkerShape.OpenTriangleDown),
    ];

    /// <summary>ScottPlot keeps fonts in static state.</summary>
    private static readonly Lock Gate = new();

    /// <summary>Text stays text. Arial has the same widths as our font, so viewers that lack it lay the text out alike.</summary>
    public static string Svg(Chart chart) => Draw(chart, isSvg: true, (plot, legend, height) =>
    {
        // Skia places each letter by itself, which hinders editing and crowds any other font.
        string svg = LetterPositions().Replace(plot.GetSvgXml(Width, height), "${first}\"");
        svg = svg.Insert(svg.LastIndexOf("</svg>", StringComparison.Ordinal), legend.SvgOfUndrawnRows());
        svg = FontFamily().Replace(svg, "${tag}font-family=\"Liberation Sans, Arial, Helvetica, sans-serif\"");
        return svg.Insert(svg.IndexOf("<svg ", StringComparison.Ordinal) + "<svg ".Length, $"viewBox=\"0 0 {Width} {height}\" ");
    });

    public static byte[] Png(Chart chart) => Draw(chart, isSvg: false, (plot, _, height) =>
    {
        plot.ScaleFactor = PngScale;
        return plot.GetImageBytes(Width * PngScale, height * PngScale, ImageFormat.Png);
    });

    private static T Draw<T>(Chart chart, bool isSvg, Func<Plot, GridLegend, int, T> save)
    {
        lock (Gate)
        {
            try
            {
                PlotFonts.Install();
                using Plot plot = new();
                AxisLayout x = Lay(plot.Axes.Bottom, chart.X, chart.Traces.SelectMany(trace => trace.Points).Select(point => point.X));
                AxisLayout left = Lay(plot.Axes.Left, chart.Y, Heights(chart, onRight: false));
                AxisLayout right = chart.RightY is null ? left : Lay(plot.Axes.Right, chart.RightY, Heights(chart, onRight: true));
                (plot.Axes.Left.Label.OffsetX, plot.Axes.Right.Label.OffsetX) = (-7, 7);
                plot.Grid.MajorLineColor = Color.FromHex("#E6E6E6");
                foreach (Trace trace in chart.Traces)
                {
                    AddTrace(plot, trace, x, trace.OnRightAxis ? right : left);
                }

                GridLegend legend = new(plot.GetPlottables<Scatter>(), FontSize, new PixelRect(LeftMargin, Width, PlotHeight, PlotHeight), isSvg);
                plot.HideLegend();
                plot.RenderManager.RenderActions.Add(legend);
                plot.Layout.Fixed(new PixelPadding(LeftMargin, chart.RightY is null ? 26 : 56, BottomMargin + legend.Height, 14));
                return save(plot, legend, PlotHeight + legend.Height);
            }
            catch (Exception error) when (error.GetBaseException() is DllNotFoundException)
            {
                throw new ToolException(
                    "Plots need Skia, which this package has for Linux (x64, arm64), macOS and Windows (x64). Build swarmrank on this machine, or copy the results to one of those.", error);
            }
        }
    }

    private static IEnumerable<double> Heights(Chart chart, bool onRight) => chart.Traces.Where(trace => trace.OnRightAxis == onRight)
        .SelectMany(trace => trace.Points).SelectMany(point => (double[])[point.Y, point.Bar?.Low ?? point.Y, point.Bar?.High ?? point.Y]);

    private static AxisLayout Lay(IAxis axis, ChartAxis wanted, IEnumerable<double> values)
    {
        AxisLayout layout = new(wanted, values);
        axis.Label.Text = wanted.Label;
        axis.Label.Bold = false;
        axis.Label.FontSize = FontSize + 1;
        axis.TickLabelStyle.FontSize = FontSize;
        axis.TickGenerator = new NumericManual([.. layout.Ticks.Select(tick => Tick.Major(tick.Place, tick.Label))]);
        axis.Range.Set(layout.Min, layout.Max);
        return layout;
    }

    private static void AddTrace(Plot plot, Trace trace, AxisLayout x, AxisLayout y)
    {
        Color colour = Color.FromHex(Palette[trace.Look % Palette.Length]);
        (MarkerShape filled, MarkerShape open) = Markers[trace.Look % Markers.Length];
        ChartPoint[] points = [.. trace.Points.Where(point => double.IsFinite(x.Place(point.X)) && double.IsFinite(y.Place(point.Y)))];
        Scatter line = plot.Add.Scatter(points.Select(Place).ToArray(), colour);
        line.Axes.YAxis = trace.OnRightAxis ? plot.Axes.Right : plot.Axes.Left;
        line.LegendText = trace.Label;
        line.LineWidth = trace.Style == TraceStyle.OpenMarkers ? 0 : 1.6f;
        line.LinePattern = trace.Style == TraceStyle.DashedLine ? LinePattern.DenselyDashed : LinePattern.Solid;
        line.MarkerShape = trace.Style switch { TraceStyle.MarkedLine => filled, TraceStyle.OpenMarkers => open, _ => MarkerShape.None };
        line.MarkerSize = trace.Look % Markers.Length < 2 ? 7 : 9;
        line.MarkerLineWidth = trace.Style == TraceStyle.OpenMarkers ? 1.3f : 0;
        foreach (ChartPoint point in points.Reverse())
        {
            Coordinates at = Place(point);
            if (point.Bar is { } bar)
            {
                ErrorBar error = new([at.X], [at.Y], null, null, [y.Place(bar.High) - at.Y], [at.Y - Math.Max(y.Min, y.Place(bar.Low))]) { Color = colour, LineWidth = 1.2f };
                plot.Add.Plottable(error);
            }

            if (point.AtLeast)
            {
                plot.Add.Marker(at, MarkerShape.OpenTriangleUp, 18, colour);
            }

            if (point.Note is { } note && !plot.GetPlottables<Text>().Any(other => AreClose(other.Location, at)))
            {
                Text text = plot.Add.Text(note, at);
                (text.LabelFontColor, text.LabelFontSize, text.LabelAlignment) = (colour, FontSize - 3, Alignment.LowerLeft);
                (text.LabelOffsetX, text.LabelOffsetY) = (5, -3);
            }
        }

        Coordinates Place(ChartPoint point) => new(x.Place(point.X), y.Place(point.Y));

        bool AreClose(Coordinates one, Coordinates other) => Math.Abs(one.X - other.X) < 0.08 * (x.Max - x.Min) && Math.Abs(one.Y - other.Y) < 0.05 * (y.Max - y.Min);
    }

    [GeneratedRegex("(?<=<text [^>]*)(?<first> [xy]=\"[^\",]*),[^\"]*\"")]
    private static partial Regex LetterPositions();

    [GeneratedRegex("(?<tag><text [^>]*?)font-family=\"[^\"]*\"")]
    private static partial Regex FontFamily();
}
