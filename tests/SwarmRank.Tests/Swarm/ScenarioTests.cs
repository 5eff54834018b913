using System.Text;
using System.Text.Json;

namespace SwarmRank.Tests.Swarm;

public sealed class ScenarioTests : IDisposable
{
    private const string Sample = """
        # Café
        n = 4
        seed = 3
        live = 8
        save-rank = true

        [[fault]]
        after-stable = 1
        kind = "corrupt"
        boards = [1, 2]
        state = "rank=1"
        """;

    private readonly ScratchFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Theory]
    [InlineData("bad-radio", "")]
    [InlineData("recovery", "recovered recovered overtaken recovered")]
    [InlineData("split-brain", "overtaken overtaken recovered")]
    public void ARecoveryIsCreditedToTheLastFaultBeforeIt(string name, string fates)
    {
        JsonElement[] outcomes = [.. Trial(name, "--seed 1").GetProperty("faults").EnumerateArray()];

        Assert.Equal(fates, string.Join(' ', outcomes.Select(outcome => outcome.GetProperty("overtaken").GetBoolean() ? "overtaken" : "recovered")));
        Assert.All(outcomes, outcome => Assert.Equal(!outcome.GetProperty("overtaken").GetBoolean(), outcome.GetProperty("recoverySeconds").Deserialize<double?>() > 0));
    }

    [Fact]
    public void FaultsOfOneMomentShareTheirRecovery()
    {
        string scenario = _folder.Write("both.toml", """fault = [{ after-stable = 1, kind = "reboot", board = 1 }, { after = 0, kind = "reboot", board = 2 }]""");

        double[] seconds = [.. Trial(scenario, "-n 4 --seed 1").GetProperty("faults").EnumerateArray().Select(fault => fault.GetProperty("recoverySeconds").GetDouble())];

        Assert.True(Assert.Single(seconds.Distinct()) > 0);
    }

    /// <summary>With this seed, an offer of board 2's is accepted 5 ms after it is unplugged.</summary>
    [Fact]
    public void AnOfferThatOutlivesItsBoardDoesNotKeepTheSwarmUnstable()
    {
        string scenario = _folder.Write("unplugged.toml", """
            auto = true
            n = 3
            fault = [
              { after-stable = 5, kind = "add", board = 4 },
              { after-stable = 5, kind = "partition", groups = [[1, 2]] },
              { after-stable = 5, kind = "heal" },
              { after = 5, kind = "corrupt", board = 2 },
              { after = 0, kind = "remove", board = 2 },
            ]
            """);

        JsonElement trial = Trial(scenario, "--seed 148 --limit 200");

        Assert.True(trial.GetProperty("stabilized").GetBoolean());
        Assert.Equal(1, trial.GetProperty("torn").GetInt32());
    }

    [Fact]
    public void FramesForABoardThatIsOffAreNotTheRadiosLoss()
    {
        JsonElement frames = Trial("come-and-go", "--seed 1").GetProperty("frames");

        Assert.Equal(0.1, frames.GetProperty("lost").GetDouble() / frames.GetProperty("sent").GetDouble(), 0.01);
        Assert.True(frames.GetProperty("unreachable").GetDouble() > 0.05 * frames.GetProperty("sent").GetDouble());
    }

    [Fact]
    public void SavedRanksMakeAPowerCutFree()
    {
        double Recovery(string options) => Trial("power-cut", options).GetProperty("faults")[0].GetProperty("recoverySeconds").GetDouble();

        Assert.Equal(0, Recovery("--seed 1"));
        Assert.True(Recovery("--seed 1 --save-rank false") > 1);
    }

    [Fact]
    public void BoardsWithoutStorageDoNotComplainOfIt()
    {
        string path = _folder.PathOf("trace.jsonl");
        Tool.Run("run --scenario power-cut --seed 1 --save-rank false --trace", path).AssertExit(0);

        Assert.DoesNotContain("\"event\":\"log\"", File.ReadAllText(path));
    }

    [Fact]
    public void AMissingBoardIsNamedAsTheCause()
    {
        string output = Tool.Run("run --scenario missing-board --seed 1").AssertExit(1).Out;

        Assert.Contains("limit of 30 simulated seconds", output);
        Assert.Contains("board 1 hears 7 boards, set up for 8", output);
    }

    [Fact]
    public void NoEncounterCrossesAPartition()
    {
        string path = _folder.PathOf("trace.jsonl");
        JsonElement trial = Tool.Run("run --scenario split-brain --seed 1 --json --trace", path).AssertExit(0).Json.GetProperty("trials")[0];
        JsonElement[] encounters = [.. File.ReadLines(path).Skip(1).Select(line => JsonSerializer.Deserialize<JsonElement>(line)).Where(line => line.GetProperty("event").GetString() == "encounter")];
        JsonElement firstCrossing = encounters.First(line => line.GetProperty("initiator").GetInt32() <= 4 != line.GetProperty("responder").GetInt32() <= 4);

        Assert.Equal(trial.GetProperty("interactions").GetInt32(), encounters.Length);
        Assert.InRange(firstCrossing.GetProperty("seconds").GetDouble(), 20, 22);
    }

    [Fact]
    public void ATraceReplacesOnlyATrace()
    {
        string trace = _folder.PathOf("trace.jsonl");
        Tool.Run("run -n 2 --seed 1 --trace", trace).AssertExit(0);
        Tool.Run("run -n 2 --seed 2 --trace", trace).AssertExit(0);
        string notes = _folder.Write("notes.txt", "mine");

        Tool.Run("run -n 2 --seed 1 --trace", notes).AssertRefused("--trace", "not a trace");
        Assert.Equal("mine", File.ReadAllText(notes));
    }

    [Fact]
    public void FilesWorkAsEditorsSaveThem()
    {
        string expected = Trial(_folder.Write("plain.toml", Sample)).GetRawText();
        string windows = Sample.Replace("\n", "\r\n").Replace("save-rank", "Save_Rank").Replace("fault", "FAULT").Replace("n = 4", "N = 4").Replace("corrupt", "Corrupt");
        foreach (Encoding encoding in (Encoding[])[Encoding.UTF8, Encoding.Unicode, Encoding.BigEndianUnicode, new UnicodeEncoding(false, false), Encoding.Latin1])
        {
            File.WriteAllText(_folder.PathOf("saved.toml"), windows, encoding);
            Assert.Equal(expected, Trial(_folder.PathOf("saved.toml")).GetRawText());
        }
    }

    [Fact]
    public void TheCommandLineOverridesTheFile() => Assert.Equal(5, Trial(_folder.Write("s.toml", Sample), "-n 5").GetProperty("n").GetInt32());

    [Fact]
    public void AnotherProtocolLeavesTheFilesConstantsBehind() =>
        Assert.True(Trial("recovery", "--protocol cai-izumi-wada --seed 1").GetProperty("stabilized").GetBoolean());

    [Theory]
    [InlineData("n = 4\nlos = 0.1", 2, "Did you mean 'loss'?")]
    [InlineData("n = 4\nloss = 30", 2, "from 0 to 1")]
    [InlineData("n = 4\nloss = nan", 2, "from 0 to 1")]
    [InlineData("n = 4\nloss = 0,3", 2, "not valid TOML")]
    [InlineData("n = 4\nN = 5", 2, "already set on line 1")]
    [InlineData("n = \"4\"", 1, "without quotes")]
    [InlineData("n = 257", 1, "from 2 to 256")]
    [InlineData("version = 2\nnovelty = 1", 1, "newer")]
    [InlineData("n = 4\n\nlive = 1", 3, "no leader can ever start")]
    [InlineData("n = 3\nstates = [\"rank=1\", \"rank=2\"]", 2, "n is 3")]
    [InlineData("states = [\n\"rank=1\",\n\"rank=9\"]", 3, "rank must be from 1 to 2")]
    [InlineData("[[faults]]\nat = 1", 1, "Did you mean 'fault'?")]
    [InlineData("[[fault]]\nat = 1\nkind = \"rebot\"", 3, "Did you mean 'reboot'?")]
    [InlineData("[[fault]]\nkind = \"heal\"", 1, "exactly one of")]
    [InlineData("[[fault]]\nat = 1\nkind = \"heal\"\nboard = 1", 4, "takes no 'board'")]
    [InlineData("[[fault]]\nat = 1\nkind = \"reboot\"\nboard = 17", 4, "from 1 to 16")]
    [InlineData("[[fault]]\nat = 1\nkind = \"add\"\nboard = 1", 1, "has not been removed")]
    [InlineData("[[fault]]\nat = 1\nkind = \"partition\"\ngroups = [[1], [1]]", 4, "named twice")]
    [InlineData("fault = [\n{at = 1, kind = \"remove\", board = 1},\n{after-stable = 1, kind = \"heal\"}]", 3, "cannot be stable")]
    public void AMistakeNamesTheFileAndLine(string text, int line, string cause) =>
        Tool.Run("run --scenario", _folder.Write("bad.toml", text)).AssertRefused($"bad.toml:{line}:", cause);

    [Fact]
    public void WhatIsNoScenarioIsRefused()
    {
        Tool.Run("run --scenario", _folder.PathOf("absent.toml")).AssertRefused("absent.toml does not exist");
        Tool.Run("run --scenario", _folder.Root).AssertRefused("is a folder");
        Tool.Run("run --scenario", _folder.Write("huge.toml", new string('#', 2 << 20))).AssertRefused("larger than the limit");
        Tool.Run("run --scenario", _folder.Write("image.toml", "PK\u0003\u0004\0\0")).AssertRefused("not a text file");
        Tool.Run("run --scenario", _folder.Write("deep.toml", "n = " + new string('[', 100_000))).AssertRefused("deep.toml");
        Tool.Run("run --scenario", _folder.Write("blank.toml", "\n")).AssertRefused("blank.toml is empty");
        Tool.Run("run --scenario recovry").AssertRefused("Did you mean 'recovery'?");
    }

    [Theory]
    [InlineData("-n 257", "-n")]
    [InlineData("--loss 1.5", "--loss")]
    [InlineData("--corrupt NaN", "--corrupt")]
    [InlineData("--trials 0", "--trials")]
    [InlineData("--seed -1", "--seed")]
    [InlineData("--jitter 6", "--jitter")]
    [InlineData("--start warm", "--start")]
    [InlineData("--protocol space-efficient", "not self-stabilizing")]
    [InlineData("--web --trials 2", "--web")]
    [InlineData("--web-address 0", "--web-address")]
    public void ABadOptionIsNamed(string options, string expected) => Tool.Run($"run {options}").AssertRefused(expected);

    private static JsonElement Trial(string scenario, string options = "") =>
        Tool.Run($"run {options} --json --scenario", scenario).AssertExit(0).Json.GetProperty("trials")[0];
}
