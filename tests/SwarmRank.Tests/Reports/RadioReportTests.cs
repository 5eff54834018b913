using System.Globalization;
using System.Text.Json;
using Microsoft.Playwright;
using nietras.SeparatedValues;

namespace SwarmRank.Tests.Reports;

public sealed class RadioReportTests : IDisposable
{
    private const string Tuned = "--constants tuned --trials 4 --seed 1";

    private readonly ScratchFolder _folder = new();
    private int _files;

    private string Page => File.ReadAllText(_folder.PathOf("page.html"));

    public void Dispose() => _folder.Dispose();

    [Theory]
    [InlineData("--loss 0.2", "0% loss", "20% loss")]
    [InlineData("--latency 30", "5 ms latency", "30 ms latency")]
    [InlineData("--jitter 1", "2 ms jitter", "1 ms jitter")]
    [InlineData("--tick 50", "10 ms tick", "50 ms tick")]
    [InlineData("--save-rank", "no saved ranks", "saved ranks")]
    [InlineData("--pairing thrifty", "uniform pairing", "thrifty pairing")]
    [InlineData("--auto --pairing uniform", "told n", "counting themselves")]
    public void RunsThatDifferInOneSettingStayApartAndAreNamedByIt(string option, string without, string with)
    {
        string Single(string options) => _folder.Write($"{++_files}.json", Tool.Run($"run -n 3 {Tuned} --json {options}").AssertExit(0).Out);

        Assert.Equal([$"stable, tuned constants, {without}", $"stable, tuned constants, {with}"], Labels(Single(""), Single(option)));
    }

    [Fact]
    public void FaultsAreNamedInWordsAndTheirTimesSetThemApart()
    {
        string Reboot(int after) => Save($"run -n 3 {Tuned} --scenario", _folder.Write("s.toml", $$"""fault = [{ after-stable = {{after}}, kind = "reboot", board = 2 }]"""));

        Assert.Equal(["reboot board 2 once stable for 1 s", "reboot board 2 once stable for 9 s"], Labels(Reboot(1), Reboot(9)).Select(label => label.Split(", ")[^1]));
    }

    [Fact]
    public void AnOvertakenFaultIsNotPlottedAsALowerBound()
    {
        string scenario = _folder.Write("s.toml", """fault = [{ after-stable = 1, kind = "reboot", board = 1 }, { after = 0.01, kind = "reboot", board = 2 }]""");

        JsonElement size = Report(Save($"run -n 3 {Tuned} --scenario", scenario), "--json").Json.GetProperty("series")[0].GetProperty("sizes")[0];

        JsonElement reboots = size.GetProperty("recoveries")[0];
        Assert.Equal((0, 8, 4), (size.GetProperty("limited").GetInt32(), reboots.GetProperty("faults").GetInt32(), reboots.GetProperty("recovered").GetInt32()));
        Assert.Contains("Recovery from faults", Page);
        Assert.DoesNotContain("trials hit the limit", Page);
    }

    [Fact]
    public void FilesOfTheFirstReleaseAreWarnedOfAndNeverPooled()
    {
        JsonElement report = Report(Repository.TestData("a4dac96/tick2.json"), Repository.TestData("a4dac96/tick50.json"), "--json").Json;

        JsonElement[] series = [.. report.GetProperty("series").EnumerateArray()];
        Assert.Equal([4, 32], series.Select(one => Math.Floor(one.GetProperty("sizes")[0].GetProperty("seconds").GetProperty("median").GetDouble())));
        Assert.Equal("stable, tuned constants, in tick50.json", series[1].GetProperty("label").GetString());
        Assert.Equal("virtual loss=0 duplicate=0 corrupt=0 latency=5 jitter=2", series[0].GetProperty("engine").GetString());
        Assert.Equal(2, report.GetProperty("warnings").EnumerateArray().Count(warning => warning.GetString()!.Contains("did not record --tick and --save-rank", StringComparison.Ordinal)));
    }

    [Fact]
    public void ARadiosQuestionsEachGetAPlotOrATable()
    {
        string scenario = _folder.Write("s.toml", """fault = [{ after-stable = 1, kind = "reboot", board = 1 }, { after-stable = 1, kind = "corrupt", board = 2 }]""");
        string radios = Save($"run -n 3,4 --loss 0,0.2 --latency 5,20 {Tuned} --scenario", scenario);

        string text = Report(radios, Save($"run -n 3 {Tuned}"), Save($"simulate -n 3,4 {Tuned}"), "--tables", _folder.Root).Out;

        Assert.All(
            (string[])["Time on the radio", "Time against loss", "Time against latency", "Frames sent", "Recovery from faults", "Ideal, virtual and emulated swarms side by side"],
            heading => Assert.Contains($"<h2>{heading}</h2>", Page));
        Assert.DoesNotContain("Time against jitter", Page);
        Assert.Contains("stable, tuned constants, ideal scheduler", text);
        Assert.Contains("stable, tuned constants, virtual boards, 20% loss, 20 ms latency", text);

        double mean = Rows(radios).Where(row => row["loss"] == "0.2" && row["latency"] == "20" && row["n"] == "4").Average(row => Number(row["seconds"]));
        Dictionary<string, string> summary = Rows(_folder.PathOf("summary.csv")).Single(row => row["loss"] == "0.2" && row["latency"] == "20" && row["n"] == "4");
        Assert.Equal(mean, Number(summary["meanSeconds"]), 9);
        Assert.Equal([("reboot", 8), ("corrupt", 8)], Rows(_folder.PathOf("recovery.csv")).CountBy(row => row["fault"]).Select(kind => (kind.Key, kind.Value)));
    }

    [Fact]
    public async Task NoTableIsClippedAt1280Pixels()
    {
        await using Browser browser = new();
        IPage page = await browser.NewPageAsync();
        Report(
            Save("run --scenario recovery --network wifi-busy,espnow --pairing thrifty --seed 1"),
            Save("run --scenario come-and-go --live 7.25 --network wifi-sleep --save-rank --seed 1"),
            Save("simulate -n 8,64 --protocol stable,burman,space-efficient --start cold --wait 4 --seed 1"));

        await page.SetViewportSizeAsync(1280, 800);
        await page.SetContentAsync(Page);

        int[] overflows = await page.EvaluateAsync<int[]>("[document.documentElement, ...document.querySelectorAll('.scroll')].map(box => box.scrollWidth - box.clientWidth)");
        Assert.Equal(new int[9], overflows);
    }

    [Fact]
    public void OnlyAProtocolThatClaimsTheLawIsHeldAgainstIt()
    {
        string[] lines = Report(Save("simulate -n 4,8,16 --protocol stable,burman,cai-izumi-wada --trials 5 --seed 1")).Out.Split('\n');

        Assert.StartsWith("stable:", Assert.Single(lines, line => line.Contains("n² log₂ n", StringComparison.Ordinal)));
        Assert.Contains(lines, line => line.StartsWith("burman: the mean of the interactions grows like n^", StringComparison.Ordinal));
    }

    [Fact]
    public void ASpreadsheetsThousandsAndDecimalCommasLeaveTheSettingsAsTheyWere()
    {
        string path = Save($"run -n 8 --airtime 1450 --beacon 1000 --awake 1000 --loss 0.1 --limit 12000 {Tuned}");
        NumberFormatInfo german = new() { NumberDecimalSeparator = ",", NumberGroupSeparator = "." };
        string Saved(string cell) => decimal.TryParse(cell, CultureInfo.InvariantCulture, out decimal number) ? number.ToString("#,0.######", german) : cell;
        string edited = _folder.Write("german.csv", string.Concat(File.ReadLines(path).Select(line => string.Join(';', line.Split(',').Select(Saved)) + "\r\n")));
        string Series(string file) => Report(file, "--json", "--force").Json.GetProperty("series").ToString();

        Assert.Contains(";1.450;", File.ReadAllText(edited));
        Assert.Equal(Series(path), Series(edited));
    }

    [Fact]
    public void AUsersLabelIsNoFormulaInATable()
    {
        string file = _folder.Write("edited.csv", File.ReadAllText(Save("simulate -n 4 --protocol burman --seed 1")).Replace("burman", "=1+1"));

        Report(file, "--tables", _folder.Root);

        Assert.Equal("'=1+1", Assert.Single(Rows(_folder.PathOf("summary.csv")))["series"]);
    }

    [Theory]
    [InlineData("csv", "\n")]
    [InlineData("csv", "\r")]
    [InlineData("jsonl", "\r\n")]
    public void ALargeFileIsStreamedToTheSameFiguresAndATornLineIsLeftOut(string format, string lineEnd)
    {
        string path = _folder.PathOf($"large.{format}");
        JsonElement written = Tool.Run("simulate -n 2 --protocol cai-izumi-wada --trials 50000 --seed 1 --json --output", path).AssertExit(0).Json;
        string[] lines = File.ReadAllLines(path);
        File.WriteAllText(path, "\uFEFF" + string.Join(lineEnd, lines) + lineEnd + lines[^1][..^20]);
        Assert.InRange(new FileInfo(path).Length, 1 << 22, long.MaxValue);

        JsonElement report = Report(path, "--json").Json;

        Assert.Equal(written.GetProperty("series").ToString(), report.GetProperty("series").ToString());
        Assert.Contains($"line {lines.Length + 1} was cut off", Assert.Single(report.GetProperty("warnings").EnumerateArray()).GetString());
    }

    private static double Number(string cell) => double.Parse(cell, CultureInfo.InvariantCulture);

    private static Dictionary<string, string>[] Rows(string path)
    {
        using SepReader reader = Sep.New(',').Reader(options => options with { Unescape = true }).FromText(File.ReadAllText(path));
        return [.. reader.Enumerate(row => reader.Header.ColNames.Zip(row[..].ToStringsArray()).ToDictionary())];
    }

    private string Save(string command, params string[] more)
    {
        string path = _folder.PathOf($"{++_files}.csv");
        Tool.Run(command, [.. more, "--output", path]).AssertExit(0);
        return path;
    }

    private ToolResult Report(params string[] arguments) => Tool.Run("report --output", [_folder.PathOf("page.html"), .. arguments]).AssertExit(0);

    private IEnumerable<string> Labels(params string[] files) =>
        Report([.. files, "--json"]).Json.GetProperty("series").EnumerateArray().Select(series => series.GetProperty("label").GetString()!);
}
