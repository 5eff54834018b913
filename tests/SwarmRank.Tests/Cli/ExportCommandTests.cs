using System.Text.Json;
using SwarmRank.Boards;
using SwarmRank.Swarm.Scenarios;

namespace SwarmRank.Tests.Cli;

public sealed class ExportCommandTests : IDisposable
{
    private readonly ScratchFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Fact]
    public void WithoutANameItListsAllThatShips()
    {
        string[] names = [.. Scenario.ShippedNames, .. BoardCatalog.Names];
        string text = Tool.Run("export").AssertExit(0).Out;

        Assert.Distinct(names);
        Assert.All(names, name => Assert.Contains($"\n  {name} ", text));
        Assert.Equal(names, Tool.Run("export --json").Json.GetProperty("files").EnumerateArray().Select(file => file.GetProperty("name").GetString()));
    }

    [Theory]
    [InlineData("boards")]
    [InlineData("scenarios")]
    public void EachFileComesOutUnchanged(string folder) => Assert.All(Directory.GetFiles(Repository.PathOf(folder), "*.toml"), source =>
    {
        (string name, string copy) = (Path.GetFileNameWithoutExtension(source), _folder.PathOf(Path.GetFileName(source)));
        Tool.Run($"export {name} --output", copy).AssertExit(0);

        Assert.Equal(File.ReadAllBytes(source), File.ReadAllBytes(copy));
        Assert.Equal(new ToolResult(0, File.ReadAllText(source), ""), Tool.Run("export", name));
    });

    [Theory]
    [InlineData("m5-atom", "budget -n 8 --json --board")]
    [InlineData("power-cut", "run --seed 1 --json --scenario")]
    public void ACopyGivesWhatTheNameGives(string name, string command)
    {
        string copy = _folder.PathOf($"{name}.toml");
        Tool.Run($"export {name} --output", copy).AssertExit(0);

        Assert.Equal(Tool.Run(command, name).AssertExit(0), Tool.Run(command, copy));
    }

    [Fact]
    public void AFileIsReplacedOnlyWithForce()
    {
        string path = _folder.Write("mine.toml", "edited");

        Tool.Run("export recovery --output", path).AssertRefused("exists", "--force");
        Assert.Equal("edited", File.ReadAllText(path));

        JsonElement result = Tool.Run("export Recovery.toml --force --json --output", path).AssertExit(0).Json;
        Assert.Equal(("scenario", path), (result.GetProperty("kind").GetString(), result.GetProperty("output").GetString()));
        Assert.Equal(result.GetProperty("text").GetString(), File.ReadAllText(path));
    }

    [Theory]
    [InlineData("export m5atom", "Did you mean 'm5-atom'?")]
    [InlineData("export --forse", "Did you mean '--force'?")]
    [InlineData("export --output a.toml", "needs the name")]
    [InlineData("budget --board pico", "'swarmrank export'")]
    [InlineData("budget --board boards/m5-atom.toml", "'swarmrank export m5-atom'")]
    [InlineData("run --scenario storm", "'swarmrank export'")]
    [InlineData("run --scenario scenarios/recovery.toml", "'swarmrank export recovery'")]
    public void AWrongNameGetsTheRemedy(string command, string remedy) => Tool.Run(command).AssertRefused(remedy);
}
