using System.Text;
using SwarmRank.Core.Input;
using SwarmRank.Core.Output;

namespace SwarmRank.Reports;

/// <summary>Each chart as an SVG and a PNG file in one folder.</summary>
internal static class PlotFiles
{
    public static string[] PathsOf(string folder, string name) => [Path.Combine(folder, name + ".svg"), Path.Combine(folder, name + ".png")];

    public static void Write(string folder, Chart chart)
    {
        string[] paths = PathsOf(folder, chart.Name);
        OutputFile.Write(paths[0], Encoding.UTF8.GetBytes(ChartRenderer.Svg(chart)));
        OutputFile.Write(paths[1], ChartRenderer.Png(chart));
    }

    /// <summary>One for each set of letters that the PNG files cannot show, with the first label that has them.</summary>
    public static IEnumerable<string> Warnings(IEnumerable<Chart> charts) =>
        from label in charts.SelectMany(chart => chart.Traces).Select(trace => trace.Label).Distinct()
        let flaw = FlawOf(label)
        where flaw is not null
        group label by flaw into same
        select $"The PNG plots garble the label '{Spelling.Excerpt(same.First())}': {same.Key}";

    private static string? FlawOf(string label) =>
        PlotFonts.Unshaped(label) is { Length: > 0 } unshaped ? $"they cannot join or reorder the letters '{Spelling.Excerpt(unshaped)}'. Use the SVG plots, or change the label."
        : PlotFonts.Missing(label) is { Length: > 0 } missing ? $"no installed font has '{Spelling.Excerpt(missing)}'. Install one that does, such as Noto Sans CJK for Chinese, or use the SVG plots."
        : null;
}
