using System.Diagnostics;
using System.Text.Json;
using SwarmRank.Experiments.Results;

namespace SwarmRank.Tests.Experiments;

public sealed class ResumeTests : IDisposable
{
    private const string Sweep = "simulate -n 3,5 --trials 3";

    private readonly ScratchFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Theory]
    [InlineData("a.csv")]
    [InlineData("a.jsonl")]
    public void AFileCutAnywhereResumesToTheSameFile(string name)
    {
        const string Command = "simulate -n 2 --trials 2 --seed 5 --threads 1 --output";
        string path = _folder.PathOf(name);
        Tool.Run(Command, path).AssertExit(0);
        byte[] whole = File.ReadAllBytes(path);

        foreach (int length in Enumerable.Range(0, whole.Length).Where(at => at % 23 == 0 || whole.AsSpan(Math.Max(0, at - 2)..(at + 1)).Contains((byte)'\n')))
        {
            // Every other cut also has the zeros that a power cut can leave.
            File.WriteAllBytes(path, [.. whole[..length], .. new byte[length % 2 * 900]]);
            Tool.Run(Command, path).AssertExit(0);
            Assert.Equal(whole, File.ReadAllBytes(path));
        }
    }

    [Fact]
    public void SavedTrialsAreNotRunAgainAndLendTheirSeed()
    {
        string path = _folder.PathOf("a.csv");
        Tool.Run(Sweep + " --output", path).AssertExit(0);
        string[] lines = File.ReadAllLines(path);
        string[] marked = lines[5].Split(',');
        marked[Array.IndexOf(lines[0].Split(','), "resets")] = "424242";
        lines[5] = string.Join(',', marked);
        File.WriteAllText(path, $"{lines[0]}\n{lines[5]}\n");

        Assert.Contains("1 of 6 trials are done", Tool.Run(Sweep + " --output", path).AssertExit(0).Error);
        Assert.Equal(lines, File.ReadAllLines(path));
    }

    [Fact]
    public void MoreTrialsAndSizesExtendAFile()
    {
        const string Larger = "simulate -n 3,4,5 --trials 4 --seed 9 --output";
        Tool.Run(Sweep + " --seed 9 --output", _folder.PathOf("grown.csv")).AssertExit(0);

        Assert.Contains("6 of 12", Tool.Run(Larger, _folder.PathOf("grown.csv")).AssertExit(0).Error);
        Tool.Run(Larger, _folder.PathOf("fresh.csv")).AssertExit(0);
        Assert.Equal(File.ReadAllText(_folder.PathOf("fresh.csv")), File.ReadAllText(_folder.PathOf("grown.csv")));
    }

    [Theory]
    [InlineData("simulate -n 3 --trials 3", "n 5")]
    [InlineData("simulate -n 3,5 --trials 2", "more trials")]
    [InlineData(Sweep + " --seed 8", "--seed 7")]
    [InlineData(Sweep + " --wait 3", "constants paper")]
    [InlineData(Sweep + " --engine plain", "engine fast")]
    [InlineData(Sweep + " --seed 7 --shard 1/2", "shard 1/1")]
    public void AnotherSweepLeavesTheFileAlone(string command, string cause)
    {
        string path = _folder.PathOf("a.csv");
        Tool.Run(Sweep + " --seed 7 --output", path).AssertExit(0);
        File.AppendAllText(path, "1,sta");
        string before = File.ReadAllText(path);

        Tool.Run(command + " --output", path).AssertRefused(cause, "left alone");
        Assert.Equal(before, File.ReadAllText(path));
    }

    [Theory]
    [InlineData("a.csv", "my only copy")]
    [InlineData("a.csv", "name,age\nAda,36\n")]
    [InlineData("a.jsonl", "{\"mine\":1}")]
    public void SomeoneElsesFileIsLeftAlone(string name, string text)
    {
        Tool.Run(Sweep + " --output", _folder.Write(name, text)).AssertRefused("left alone");

        Assert.Equal(text, File.ReadAllText(Assert.Single(Directory.GetFiles(_folder.Root))));
    }

    [Fact]
    public void ASecondWriterIsRefusedButAReaderIsNot()
    {
        string path = _folder.PathOf("a.csv");
        Tool.Run(Sweep + " --output", path).AssertExit(0);
        using Journal first = new(path, ResultColumns.Ideal);
        first.BeginAppending();

        Tool.Run(Sweep + " --output", path).AssertRefused("another swarmrank");
        Assert.Equal(6, ResultFile.Read(path).Trials.Count);
    }

    [Theory]
    [InlineData("TERM", 130)]
    [InlineData("KILL", 137)]
    public void ASignalLosesNoFinishedTrial(string signal, int exitCode)
    {
        Shell.SkipUnless("true", "This test needs a shell.");
        string path = _folder.PathOf("a.jsonl");

        // The small trial ends at once, and the large one would take days.
        using Process first = StartEndlessSweep();
        bool wasSaved = SpinWait.SpinUntil(() => new FileInfo(path) is { Exists: true, Length: > 0 }, TimeSpan.FromMinutes(2));
        Stop(first);
        Assert.True(wasSaved);
        TrialRecord saved = Assert.Single(ResultFile.Read(path).Trials);

        using Process second = StartEndlessSweep();
        string? greeting = second.StandardError.ReadLine();
        Stop(second);

        Assert.Equal($"Resuming a.jsonl with seed {saved.Seed}: 1 of 2 trials are done.", greeting);
        Assert.Equal(saved.Interactions, Assert.Single(ResultFile.Read(path).Trials).Interactions);

        Process StartEndlessSweep() => Shell.Start(_folder.Root, "exec \"$SWARMRANK\" simulate -n 8,500000 --engine plain --threads 2 --output a.jsonl");

        void Stop(Process tool)
        {
            Shell.Run(_folder.Root, $"kill -{signal} {tool.Id}").AssertExit(0);
            bool obeyed = tool.WaitForExit(TimeSpan.FromMinutes(1));
            tool.Kill();
            Assert.True(obeyed);
            Assert.Equal(exitCode, tool.ExitCode);
        }
    }

    [Fact]
    public void AFullDiskLosesNoFinishedTrial()
    {
        const string Many = "simulate -n 3 --trials 500 --threads 2";
        Shell.SkipUnless("unshare --map-root-user --mount mount -t tmpfs none /tmp", "A small disk needs a private mount namespace.");
        ToolResult full = Shell.Run(
            _folder.Root,
            "mkdir disk && unshare --map-root-user --mount sh -c \"$1\"",
            $"mount -t tmpfs -o size=80k none disk && \"$SWARMRANK\" {Many} --output disk/a.csv; code=$?; cp disk/* .; exit $code").AssertExit(2);
        ResultFile saved = ResultFile.Read(_folder.PathOf("a.csv"));

        JsonElement resumed = Tool.Run(Many + " --json --output", saved.Path).AssertExit(0).Json;

        Assert.Contains("No space left on device. Every finished trial is saved.", full.Error);
        Assert.Null(saved.TornLine);
        Assert.InRange(saved.Trials.Count, 100, 499);
        Assert.Equal(Tool.Run($"{Many} --json --seed {resumed.GetProperty("seed")}").Json.ToString(), resumed.ToString());
    }
}
