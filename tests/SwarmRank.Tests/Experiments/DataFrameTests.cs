using SwarmRank.Experiments.Results;

namespace SwarmRank.Tests.Experiments;

/// <summary>Results that have been through R or pandas.</summary>
public sealed class DataFrameTests : IDisposable
{
    private const string Simulate = "simulate -n 8 --protocol stable,burman --live 4.1 --trials 2 --limit 1000 --seed 99999";
    private const string Run = "run --scenario power-cut --loss 0.0001,0.3 --seed 100000";

    private readonly ScratchFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Theory]
    [InlineData("simulate-r.csv")]
    [InlineData("simulate-r-csv2.csv")]
    [InlineData("simulate-r-table.txt")]
    [InlineData("simulate-pandas.csv")]
    [InlineData("simulate-pandas.jsonl")]
    [InlineData("simulate-pandas-columns.json")]
    [InlineData("simulate-pandas-joined.csv")]
    [InlineData("simulate-pandas-index.json")]
    [InlineData("simulate-pandas-split.json")]
    [InlineData("simulate-pandas-table.json")]
    [InlineData("simulate-python.jsonl")]
    [InlineData("run-r.csv")]
    [InlineData("run-r-csv2.csv")]
    [InlineData("run-r-table.txt")]
    [InlineData("run-pandas.csv")]
    [InlineData("run-pandas.jsonl")]
    [InlineData("run-pandas-columns.json")]
    public void ACopyMergesToTheOriginal(string name)
    {
        ToolResult merged = Tool.Run("merge", PathOf(name), "--output", _folder.PathOf("a.csv")).AssertExit(0);

        Assert.Equal(OriginalOf(name), File.ReadAllText(_folder.PathOf("a.csv")));
        Assert.Empty(merged.Error);
    }

    [Theory]
    [InlineData("simulate-r-csv2.csv", Simulate, "3 of 4")]
    [InlineData("simulate-pandas.csv", Simulate, "3 of 4")]
    [InlineData("simulate-pandas.jsonl", Simulate, "3 of 4")]
    [InlineData("run-r.csv", Run, "2 of 2")]
    [InlineData("run-pandas.jsonl", Run, "2 of 2")]
    public void ACopyResumes(string name, string command, string done)
    {
        string path = _folder.Write(name, string.Concat(File.ReadLines(PathOf(name)).SkipLast(command == Simulate ? 1 : 0).Select(line => line + "\r\n")));

        Assert.Contains($"{done} trials are done", Tool.Run(command + " --output", path).Error);

        Tool.Run("merge", path, "--output", _folder.PathOf("a.csv")).AssertExit(0);
        Assert.Equal(OriginalOf(name), File.ReadAllText(_folder.PathOf("a.csv")));
        Assert.Matches("""\A(version,|\{"version")[^\r]*\z""", File.ReadAllText(path));
    }

    [Theory]
    [InlineData("simulate-r.csv", "\"2\",", "\"the odd one\",", "more than its trials")]
    [InlineData("simulate-r.csv", "\"\",\"version\"", "\"score\",\"version\"", "more than its trials")]
    [InlineData("simulate-r.csv", "\"\",\"version\"", "Monday's runs\n\"\",\"version\"", "more than its trials")]
    [InlineData("simulate-pandas.jsonl", "\"job\":1,", "\"job\":1,\"note\":\"odd\",", "more than its trials")]
    [InlineData("simulate-r.csv", "1e+05", "1E+05", "rounded")]
    [InlineData("simulate-r.csv", "\"resets\"", "\"restarts\"", "no column 'resets'")]
    public void ACopyThatResumingWouldHarmIsLeftAlone(string name, string from, string to, string cause)
    {
        string text = File.ReadAllText(PathOf(name)).Replace(from, to);

        Tool.Run(Simulate + " --output", _folder.Write(name, text)).AssertRefused("left alone", cause);

        Assert.Equal(text, File.ReadAllText(_folder.PathOf(name)));
    }

    [Theory]
    [InlineData("seeds-r.csv")]
    [InlineData("seeds-pandas.jsonl")]
    public void TrialsWhoseSeedsWereRoundedAllCountButDoNotMerge(string name)
    {
        ToolResult report = Tool.Run("report --json", PathOf(name), "--output", _folder.PathOf("a.html")).AssertExit(0);

        Assert.Equal(3, report.Json.GetProperty("series")[0].GetProperty("sizes")[0].GetProperty("trials").GetInt32());
        Assert.Contains("rounded large numbers, such as seed", report.Error);
        Tool.Run("merge", PathOf(name), "--output", _folder.PathOf("a.csv")).AssertRefused("rounded");
    }

    [Theory]
    [InlineData("1e+05", false)]
    [InlineData("2,7e+12", false)]
    [InlineData("1e5", false)]
    [InlineData("1E+05", true)]
    [InlineData("1.2e+06", true)]
    [InlineData("1.23457e+12", true)]
    public void OnlyRsPowersOfTenAreExact(string cell, bool isRounded) => Assert.Equal(isRounded, SpreadsheetNumbers.IsRounded(cell));

    [Theory]
    [InlineData("simulate-pandas-values.json", "[[", "[[", "without the names of their columns")]
    [InlineData("simulate-pandas-columns.json", "\"seed\":{\"0\":99999,", "\"seed\":{", "the same rows")]
    [InlineData("simulate-pandas-split.json", "\"version\",", "", "the same rows")]
    [InlineData("simulate-pandas.csv", "\"[", "\"[1, ", "a list of four")]
    [InlineData("simulate-r.csv", "99999", "NA", "line 2: 'seed' must be a whole number")]
    public void NamesWhatIsWrong(string name, string from, string to, string cause) =>
        Tool.Pipe(File.ReadAllText(PathOf(name)).Replace(from, to), "merge - --output", _folder.PathOf("a.csv")).AssertRefused("standard input", cause);

    [Fact]
    public void ColumnsMayHaveTheirWordsRespelt()
    {
        Tool.Pipe(OriginalOf("run").Replace("maxBoards", "max_boards").Replace("saveRank", "Save Rank"), "merge - --output", _folder.PathOf("a.csv")).AssertExit(0);

        Assert.Equal(OriginalOf("run"), File.ReadAllText(_folder.PathOf("a.csv")));
    }

    [Fact]
    public void LostMilestonesAreNamed()
    {
        ResultFile file = ResultFile.Parse("a.jsonl", File.ReadAllText(PathOf("simulate-pandas.jsonl")).Replace("milestone", "step"));

        Assert.Contains("have no milestones", Assert.Single(file.Warnings));
    }

    [Fact]
    public void ALabelThatLooksLikeNoValueStaysText()
    {
        ResultFile file = ResultFile.Parse("a.jsonl", File.ReadAllText(PathOf("simulate-python.jsonl")).Replace("burman", "NaN"));

        Assert.Equal("NaN", file.Trials[^1].Setting.Series.Protocol);
    }

    [Fact]
    public void OurOwnSeventeenDigitsAreKept()
    {
        ResultFile file = ResultFile.Parse("a.csv", OriginalOf("run").Replace(",0.3,", ",0.30000000000000004,"));

        Assert.Contains("loss 0.30000000000000004", file.Trials[^1].Setting.ToString());
    }

    private static string PathOf(string name) => Repository.TestData(Path.Combine("data-frames", name));

    private static string OriginalOf(string name) => File.ReadAllText(PathOf(name.Split('-')[0] + ".csv"));
}
