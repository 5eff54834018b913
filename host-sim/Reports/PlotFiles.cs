using System.Text;
using SwarmRank.Core.Output;
using SwarmRank.Experiments.Results;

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
}
