using System.Text.Json;

namespace SwarmRank.Tests.Cli;

/// <summary>Data/a4dac96 has what that release wrote or shipped, in version 1 of each format. Frames and the saved rank are beside their own tests.</summary>
public sealed class ReleasedFileTests : IDisposable
{
    private readonly ScratchFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Theory]
    [InlineData("results.csv", 6)]
    [InlineData("results.jsonl", 6)]
    [InlineData("run.json", 3)]
    public void ResultsOpenWhole(string name, int trials)
    {
        JsonElement series = Assert.Single(Tool.Run("report --json --output", _folder.PathOf("report.html"), Released(name)).AssertExit(0).Json.GetProperty("series").EnumerateArray());

        Assert.Equal(trials, series.GetProperty("sizes").EnumerateArray().Sum(size => size.GetProperty("trials").GetInt32()));
    }

    [Fact]
    public void AScenarioPlaysEveryFaultAndItsTraceReplacesAnOldOne()
    {
        File.Copy(Released("trace.jsonl"), _folder.PathOf("trace.jsonl"));

        JsonElement run = Tool.Run("run --seed 1 --json --scenario", Released("scenario.toml"), "--trace", _folder.PathOf("trace.jsonl")).AssertExit(0).Json;

        Assert.Equal(["reboot", "corrupt", "remove", "add"], run.GetProperty("trials")[0].GetProperty("faults").EnumerateArray().Select(fault => fault.GetProperty("kind").GetString()));
        Assert.Subset(ShapesIn(_folder.PathOf("trace.jsonl")), ShapesIn(Released("trace.jsonl")));
    }

    [Fact]
    public void AProfileOpens() =>
        Assert.Equal(43_008, Tool.Run("budget -n 8 --json --board", Released("profile.toml")).AssertExit(0).Json.GetProperty("heapSize").GetInt32());

    private static string Released(string name) => Repository.TestData(Path.Combine("a4dac96", name));

    /// <summary>The fields of each kind of line.</summary>
    private static HashSet<string> ShapesIn(string trace) =>
        [.. File.ReadLines(trace).Select(line => string.Join(' ', JsonSerializer.Deserialize<JsonElement>(line).EnumerateObject().Select(field => field.Name)))];
}
