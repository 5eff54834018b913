using System.Reflection;
using System.Text.Json;
using SwarmRank.Core.Protocols;
using SwarmRank.Experiments.Results;
using SwarmRank.Swarm.Medium;
using SwarmRank.Swarm.Scenarios;
using SwarmRank.Swarm.Trials;

namespace SwarmRank.Tests.Experiments;

/// <summary><c>run</c> as an experiment.</summary>
public sealed class RunSweepTests : IDisposable
{
    private const string Sweep = "run -n 3,4 --protocol stable,cai-izumi-wada --constants tuned --pairing uniform,thrifty --loss 0,0.2 --trials 2 --seed 5";

    private readonly ScratchFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Fact]
    public void EveryCombinationRunsAndARowReplaysAlone()
    {
        JsonElement[] rows = [.. Tool.Run($"{Sweep} --json").AssertExit(0).Json.GetProperty("trials").EnumerateArray()];
        JsonElement row = rows[^1];
        string Of(string name) => row.GetProperty(name).ToString();

        JsonElement alone = Tool.Run($"run -n {Of("n")} --protocol {Of("protocol")} --pairing {Of("pairing")} --loss {Of("loss")} --seed {Of("seed")} --json").Json.GetProperty("trials")[0];

        Assert.Equal(32, rows.DistinctBy(one => string.Join(' ', ((string[])["n", "protocol", "pairing", "loss", "seed"]).Select(name => one.GetProperty(name)))).Count());
        Assert.All((string[])["interactions", "seconds", "changes", "transmissions"], name => Assert.Equal(alone.GetProperty(name).ToString(), Of(name)));
    }

    [Theory]
    [InlineData("csv")]
    [InlineData("jsonl")]
    public void ShardsMergeAndACutFileResumesToTheOneMachineFile(string format)
    {
        string scenario = _folder.Write("faults.toml", """
            limit = 900.5
            fault = [{ after-stable = 1, kind = "corrupt", boards = [1, 2], state = "rank=1" }, { after = 0.5, kind = "partition", groups = [[1], [2]] }, { after = 1, kind = "heal" }]
            """);
        string Run(string name, string more = "")
        {
            Tool.Run($"{Sweep} {more} --scenario", scenario, "--output", _folder.PathOf($"{name}.{format}")).AssertExit(0);
            return File.ReadAllText(_folder.PathOf($"{name}.{format}"));
        }

        string whole = Run("whole", "--threads 3");
        Enumerable.Range(1, 3).ToList().ForEach(shard => Run($"part{shard}", $"--shard {shard}/3 --threads 1"));
        Tool.Run("merge --output", _folder.PathOf($"merged.{format}"), _folder.PathOf($"part*.{format}")).AssertExit(0);
        _folder.Write($"cut.{format}", whole[..(whole.Length / 2)]);

        Assert.Equal(whole, File.ReadAllText(_folder.PathOf($"merged.{format}")));
        Assert.Equal(whole, Run("cut"));
        Assert.Contains("corrupt boards 1, 2 to rank=1 once stable for 1 s; partition 1 | 2 after 0.5 s; heal after 1 s", whole);
    }

    [Fact]
    public void AKilledRunResumes()
    {
        Shell.SkipUnless("true", "This test needs a shell.");
        const string Long = "run -n 16 --constants tuned --trials 60 --seed 1 --threads 1 --output";

        Shell.Run(_folder.Root, $"\"$SWARMRANK\" {Long} a.csv & until [ \"$(cat a.csv | wc -l)\" -gt 2 ]; do sleep 0.01; done; kill -KILL $!; wait");

        Assert.Contains("Resuming", Tool.Run(Long, _folder.PathOf("a.csv")).AssertExit(0).Error);
        Tool.Run(Long, _folder.PathOf("b.csv")).AssertExit(0);
        Assert.Equal(File.ReadAllText(_folder.PathOf("b.csv")), File.ReadAllText(_folder.PathOf("a.csv")));
    }

    [Theory]
    [InlineData("run -n 3 --seed 1 --tick 20", "does not ask for")]
    [InlineData("run -n 3 --seed 1 --save-rank", "does not ask for")]
    [InlineData("simulate -n 3 --seed 1", "is not as simulate writes it")]
    public void AFileOfOtherSettingsIsLeftAlone(string command, string cause)
    {
        Tool.Run("run -n 3 --seed 1 --output", _folder.PathOf("a.csv")).AssertExit(0);
        string before = File.ReadAllText(_folder.PathOf("a.csv"));

        Tool.Run($"{command} --output", _folder.PathOf("a.csv")).AssertRefused(cause);

        Assert.Equal(before, File.ReadAllText(_folder.PathOf("a.csv")));
    }

    /// <summary>A property that is added to either type fails here until it is declared.</summary>
    [Fact]
    public void NothingThatDecidesATrialIsMissingFromItsResult()
    {
        string[] columns = [nameof(RunPlan.Model), nameof(RunPlan.Starting), nameof(RunPlan.Start), nameof(RunPlan.Limit), nameof(RunPlan.Medium)];
        Dictionary<string, string> renamed = new() { [nameof(RunPlan.Key)] = "Keyed", [nameof(RunPlan.Faults)] = "Timeline", [nameof(RunPlan.States)] = "StartStates" };
        IEnumerable<PropertyInfo> settable = typeof(RunPlan).GetProperties().Concat(typeof(MediumOptions).GetProperties())
            .Where(property => property.CanWrite && property.Name != nameof(RunPlan.Spares)); // LiveRunTests shows that spares decide nothing.

        Assert.Empty(settable.Select(property => renamed.GetValueOrDefault(property.Name, property.Name)).Except(columns).Except(RunSetting.All.Select(setting => setting.Name)));
        Assert.Empty(Conditions.Of(new RunPlan(new ProtocolChoice().Build(3))).ToString());
    }

    [Fact]
    public void EveryTypedSettingReachesItsFieldFromTheCommandLineAndFromAScenario()
    {
        foreach (RunSetting setting in RunSetting.Typed)
        {
            string value = setting.Choices?[^1] ?? (setting.Range is { } range ? range.IsWhole ? "3" : "0.25" : "true");
            string scenario = _folder.Write("one.toml", $"{setting.Key} = {(setting.Choices is null ? value : $"\"{value}\"")}");
            string common = $"run -n 2 --limit 0 --seed 1 --json {(setting == RunSetting.MaxBoards ? "--auto" : "")}";

            Assert.All([Tool.Run($"{common} --{setting.Key} {value}").Json, Tool.Run($"{common} --scenario", scenario).Json], run =>
                Assert.Equal(value, (setting.IsOfMedium ? run.GetProperty("medium") : run).GetProperty(setting.JsonName).GetRawText().Trim('"')));
        }
    }

    [Fact]
    public void TheScriptPassesEveryOptionOnAndAnArrayBeyondSlurmsDefaultIsWarnedOf()
    {
        ToolResult Script(int tasks) => Tool.Run($"run --on renode -n 3,4 --auto --loss 0.1,0.2 --trials 300 --seed 1 --output r.csv --sbatch {tasks}").AssertExit(0);

        Assert.Contains("run --on renode -n 3,4 --auto --loss 0.1,0.2 --trials 300 --seed 1 ", Script(1000).Out);
        Assert.DoesNotContain("MaxArraySize", Script(1000).Error);
        Assert.Contains("MaxArraySize", Script(1001).Error);
    }

    [Theory]
    [InlineData("merge PART --force --output")]
    [InlineData("run -n 2 --seed 1 --trace")]
    [InlineData("run -n 2 --output")]
    [InlineData("verify -n 2 --force --save")]
    [InlineData("image --board m5-atom --output")]
    public void NoWriterTouchesTheFileOfARunningSweep(string command)
    {
        (string part, string running) = (_folder.PathOf("part.jsonl"), _folder.PathOf("running.jsonl"));
        Tool.Run("simulate -n 4 --seed 1 --output", part).AssertExit(0);
        using Journal sweep = new(running, ResultColumns.Ideal);
        sweep.BeginAppending();

        Tool.Run("", [.. command.Split(' ').Select(word => word == "PART" ? part : word), running]).AssertRefused("being written by another swarmrank");

        Assert.Empty(File.ReadAllText(running));
    }

    [Theory]
    [InlineData("-n 3,4 --web", "--web shows one trial")]
    [InlineData("--loss 0,0.1 --trace t.jsonl", "--trace follows one setting")]
    [InlineData("--loss 0,1", "Write 0.1 for one value")]
    [InlineData("--loss 0.1,2", "--loss must be a number from 0 to 1")]
    [InlineData("--shard 1/2 --trials 2", "--shard needs --seed")]
    [InlineData("--on renode --tick 5,10", "no effect on emulated boards")]
    public void BadUsageIsNamed(string options, string cause) => Tool.Run($"run {options}").AssertRefused(cause);
}
