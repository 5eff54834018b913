using System.Text;
using System.Text.Json;
using System.Xml.Linq;
using SkiaSharp;
using SwarmRank.Experiments.Statistics;
using SwarmRank.Experiments.Sweeps;
using SwarmRank.Reports.Paper;

namespace SwarmRank.Tests.Reports;

public sealed class ReportTests : IDisposable
{
    private const string Sweep = "simulate -n 4,8 --protocol stable,cai-izumi-wada --trials 6 --seed 2";

    private readonly ScratchFolder _folder = new();

    private string Page => File.ReadAllText(_folder.PathOf("page.html"));

    public void Dispose() => _folder.Dispose();

    [Fact]
    public void EveryFormOfASweepGivesItsStatisticsAndRepeatsCountOnce()
    {
        ToolResult simulated = Tool.Run(Sweep + " --json --output", _folder.PathOf("a.jsonl")).AssertExit(0);

        JsonElement report = Report(Simulate(), _folder.PathOf("a.jsonl"), _folder.Write("a.json", simulated.Out), "--json").AssertExit(0).Json;

        Assert.Equal(simulated.Json.GetProperty("series").ToString(), report.GetProperty("series").ToString());
        Assert.StartsWith("48 trials repeat", Assert.Single(report.GetProperty("warnings").EnumerateArray()).GetString());
        Assert.Contains("cai-izumi-wada has a lower mean than stable", Page);
        Assert.DoesNotMatch("<script|<link|(src|href)=\"(?!data:)", Page);
    }

    [Fact]
    public void PlotsHaveTheirTextAndInk()
    {
        Report(Simulate(), "--plots", _folder.PathOf("plots")).AssertExit(0);

        Assert.Superset(new HashSet<string> { "states / n", "interactions / n²", "stable", "cai-izumi-wada", "n = 8" }, SvgTexts("plots/time-against-states.svg"));
        using SKBitmap png = SKBitmap.Decode(_folder.PathOf("plots/time.png"));
        Assert.Equal(2160, png.Width);
        Assert.Superset(new HashSet<SKColor> { SKColor.Parse("#0072B2"), SKColor.Parse("#D55E00") }, png.Pixels.ToHashSet());
    }

    [Fact]
    public void PlotsAreTheSameOnAMachineWithNoFonts()
    {
        Shell.SkipUnless("unshare --map-root-user --mount mount -t tmpfs none /tmp", "Hiding the fonts needs a private mount namespace.");
        Report(Simulate(), "--plots", _folder.PathOf("here")).AssertExit(0);

        Shell.Run(
            _folder.Root,
            "unshare --map-root-user --mount sh -c \"$1\"",
            "for fonts in /usr/share/fonts /etc/fonts; do [ ! -d $fonts ] || mount -t tmpfs none $fonts || exit 9; done; \"$SWARMRANK\" report a.csv --plots bare").AssertExit(0);

        Assert.Equal(File.ReadAllBytes(_folder.PathOf("here/time.png")), File.ReadAllBytes(_folder.PathOf("bare/time.png")));
    }

    [Fact]
    public void AUsersLabelStaysText()
    {
        const string Label = "<script>&'x'</script>";
        string file = _folder.Write("b.csv", File.ReadAllText(Simulate()).Replace("cai-izumi-wada", Label));

        Report(file, "--plots", _folder.Root).AssertExit(0);

        Assert.DoesNotContain("<script", Page);
        Assert.Contains("&lt;script&gt;&amp;", Page);
        Assert.Contains(Label, SvgTexts("time.svg"));
    }

    [Fact]
    public void StandardInputGivesWhatTheFileGives()
    {
        ToolResult piped = Tool.Pipe(File.ReadAllText(Simulate()).Replace('\n', '\r'), "report - --output", _folder.PathOf("piped.html")).AssertExit(0);

        Assert.Equal(Report(Simulate()).Out, piped.Out);
        Assert.Contains("standard input: 24 trials", File.ReadAllText(_folder.PathOf("piped.html")));
        Tool.Run("report - -").AssertRefused("only once");
    }

    [Fact]
    public void WhatStandsAboveJsonIsSkipped()
    {
        ToolResult simulated = Tool.Run(Sweep + " --json").AssertExit(0);

        JsonElement report = Report(_folder.Write("a.json", "Seed 2. Pass --seed 2 to repeat this run.\n" + simulated.Out), "--json").AssertExit(0).Json;

        Assert.Equal(simulated.Json.GetProperty("series").ToString(), report.GetProperty("series").ToString());
    }

    [Fact]
    public void ALabelInACodePageIsFlaggedOnThePageToo()
    {
        File.WriteAllText(_folder.PathOf("b.csv"), File.ReadAllText(Simulate()).Replace("cai-izumi-wada", "Läufer"), Encoding.Latin1);

        ToolResult report = Report(_folder.PathOf("b.csv")).AssertExit(0);

        Assert.Contains("Läufer", report.Out);
        Assert.Single(report.Error.Split('\n'), line => line.Contains("b.csv is not UTF-8, first on line 14"));
        Assert.Contains("b.csv is not UTF-8", Page);
    }

    [Theory]
    [InlineData("-n 2")]
    [InlineData("-n 8,16 --limit 1 --trials 2")]
    [InlineData("-n 64 --start missing-rank --until last-milestone --trials 2")]
    public void SparseResultsStillMakeAPage(string options)
    {
        Tool.Run($"simulate --seed 1 {options} --output", _folder.PathOf("a.csv"));

        Report(_folder.PathOf("a.csv")).AssertExit(0);

        Assert.Contains("<h2>Mean time</h2>", Page);
        Assert.DoesNotMatch(@">[^<]*(NaN|∞|Infinity)", Page);
    }

    [Fact]
    public void AProtocolThatCanFailShowsItsRateBySizeAndWait()
    {
        ToolResult simulated = Tool.Run("simulate -n 8,24 --protocol space-efficient --wait 0.1,4 --trials 20 --seed 1 --output", _folder.PathOf("a.csv")).AssertExit(1);
        int failed = File.ReadLines(_folder.PathOf("a.csv")).Count(line => line.Contains("wait=0.1") && line.Contains(",stable,24,") && line.EndsWith(",failed", StringComparison.Ordinal));

        ToolResult reported = Report(_folder.PathOf("a.csv")).AssertExit(0);

        Assert.True(failed > 0);
        Assert.Matches($@"wait 0\.1 +24 +0\.1 +{failed} +20 +{failed * 5}\.0%", simulated.Out);
        Assert.Equal(simulated.Out, reported.Out);
        Assert.Contains("<h2>Failure rate</h2>", Page);
    }

    [Fact]
    public void AnUnfinishedSweepIsNamedOnThePage()
    {
        Report(_folder.Write("part.csv", string.Join('\n', File.ReadLines(Simulate()).Take(6)))).AssertExit(0);

        Assert.Contains("Only 5 of the 24 trials", Page);
    }

    [Fact]
    public void RefusesWhatItCannotUse()
    {
        Report(_folder.Write("empty.csv", "")).AssertRefused("no finished trial");
        Report(_folder.Write("budget.json", "{\"version\": 1, \"states\": 50}")).AssertRefused("holds no trials");
        Report(Simulate(), "--plot").AssertRefused("Did you mean '--plots'");
        Report(Simulate(), "--plots", Simulate()).AssertRefused("is a file");
        _folder.Write("page.html", "mine");
        Report(Simulate()).AssertRefused("already exists");
        Assert.Equal("mine", Page);
    }

    [Fact]
    public void ReproduceAgreesWithTheAuthors()
    {
        JsonElement result = Tool.Run("reproduce -n 256 --trials 300 --seed 1 --json --output", _folder.Root).AssertExit(0).Json;

        Assert.Equal([1.361, 3.000, 4.826, 7.014], result.GetProperty("figure3").EnumerateArray().Select(row => row.GetProperty("authors").GetProperty("median").GetDouble()));
        Assert.All(result.GetProperty("figure3").EnumerateArray(), row => Assert.InRange(row.GetProperty("difference").GetDouble(), -0.05, 0.05));
        Assert.Contains("1/2 ranked, Berenbrink et al.", SvgTexts("figure3.svg"));
        Assert.Contains("icdcs2025/SelfStabilizingRanking", File.ReadAllText(_folder.PathOf("index.html")));
    }

    [Theory]
    [InlineData(256, 1.06, true)]
    [InlineData(256, 0.94, true)]
    [InlineData(256, 1.04, false)]
    [InlineData(128, 1.06, false)]
    public void AMedianPastFivePercentDisagrees(int n, double median, bool disagrees) =>
        Assert.Equal(disagrees, new MilestoneComparison(n, 0, new Quartiles(0, median, 2), new Quartiles(0, 1, 2)).Disagrees);

    [Fact]
    public void FigureTwoResetsAndThenRanksEveryone()
    {
        Recovery run = Recovery.Run(1, TestContext.Current.CancellationToken);

        Assert.Equal(new RecoveryStep(0, 255, 8), run.Steps[0]);
        Assert.Contains(run.Steps, step => step.Ranked == 0);
        Assert.Equal(new RecoveryStep(run.Outcome.Interactions, 256, 0), run.Steps[^1]);
    }

    private string Simulate()
    {
        Tool.Run(Sweep + " --output", _folder.PathOf("a.csv")).AssertExit(0);
        return _folder.PathOf("a.csv");
    }

    private ToolResult Report(params string[] arguments) => Tool.Run("report --output", [_folder.PathOf("page.html"), .. arguments]);

    private HashSet<string> SvgTexts(string name) =>
        [.. XDocument.Load(_folder.PathOf(name)).Descendants().Where(element => element.Name.LocalName == "text").Select(text => text.Value.Trim())];
}
