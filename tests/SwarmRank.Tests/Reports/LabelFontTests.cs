using System.Xml.Linq;
using SwarmRank.Cli.Report;
using SwarmRank.Cli.Shell;
using SwarmRank.Reports;

namespace SwarmRank.Tests.Reports;

/// <summary>Labels with letters that the plots' own font lacks.</summary>
public sealed class LabelFontTests
{
    /// <summary>Unicode has no letter here, so no font has one.</summary>
    private const string Unassigned = "\U000E0FF0";

    [Fact]
    public void AnSvgKeepsTheWholeLabelAsText()
    {
        const string Label = "我的协议 <b>&, Привет";

        XDocument svg = XDocument.Parse(ChartRenderer.Svg(ChartOf(Label)));

        Assert.Contains(svg.Descendants(), element => element.Name.LocalName == "text" && element.Value == Label);
    }

    [Fact]
    public void ALongLabelOfWideLettersIsBrokenBetweenThem()
    {
        XDocument svg = XDocument.Parse(ChartRenderer.Svg(ChartOf("a" + string.Concat(Enumerable.Repeat("😀", 50)))));

        Assert.Equal([1 + 2 * 35, 2 * 15], svg.Root!.Elements().Where(element => element.Value.Contains("😀")).Select(row => row.Value.Length));
    }

    [Theory]
    [InlineData("协", "议")]
    [InlineData("⊕", "⊗")]
    public void APngBorrowsLettersFromAnInstalledFont(string one, string other)
    {
        Assert.False(PlotFonts.OwnHas(one) || PlotFonts.OwnHas(other));
        Assert.SkipWhen(PlotFonts.Missing(one + other).Length > 0, $"No installed font has {one}{other}.");

        // Two boxes would look alike.
        Assert.NotEqual(ChartRenderer.Png(ChartOf(one)), ChartRenderer.Png(ChartOf(other)));
        Assert.Empty(PlotFiles.Warnings([ChartOf(one)]));
    }

    [Theory]
    [InlineData("mine " + Unassigned, $"no installed font has '{Unassigned}'. Install one")]
    [InlineData("mine שלום", "cannot join or reorder the letters 'שלום'. Use the SVG")]
    public void ALabelThatAPngCannotShowIsNamedOnce(string label, string cause)
    {
        string warning = Assert.Single(PlotFiles.Warnings([ChartOf(label), ChartOf(label + ", n = 8"), ChartOf("Ünï Привет")]));

        Assert.Contains($"label '{label}'", warning);
        Assert.Contains(cause, warning);
    }

    [Fact]
    public void ReportGivesTheWarning()
    {
        using ScratchFolder folder = new();
        string rows = string.Join('\n', File.ReadLines(Repository.TestData("data-frames/simulate.csv")).Take(2)).Replace("cold", Unassigned);

        ToolResult report = Tool.Pipe(rows, "report - --plots", folder.Root, "--output", folder.PathOf("a.html")).AssertExit(0);

        Assert.Contains($"no installed font has '{Unassigned}'", report.Error);
    }

    [Fact]
    public void WideLettersKeepATableInLine()
    {
        Terminal terminal = new(TextReader.Null, new StringWriter { NewLine = "\n" }, TextWriter.Null, false, false, default);

        Assert.Equal("t\nlabel  n\n协议   8", FindingsOutput.Layout(new TextTable("t", ["label", "n"], [["协议", "8"]], LabelColumns: 1), terminal));
    }

    private static Chart ChartOf(string label) => new("a", "", "", new ChartAxis("x"), new ChartAxis("y"), [new Trace(label, 0, [new ChartPoint(1, 1)])]);
}
