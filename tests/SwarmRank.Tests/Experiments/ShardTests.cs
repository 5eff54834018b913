namespace SwarmRank.Tests.Experiments;

public sealed class ShardTests : IDisposable
{
    private const string Sweep = "simulate -n 4,7 --start cold,random --trials 5 --seed 11";

    private readonly ScratchFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Theory]
    [InlineData("csv", 3)]
    [InlineData("jsonl", 7)]
    [InlineData("csv", 20)]
    public void MergedShardsAreTheOneMachineFile(string format, int count)
    {
        string[] shards = [.. Enumerable.Range(1, count).Reverse().Select(index => RunShard(index, count, index % 2 == 0 ? "csv" : "jsonl"))];

        Tool.Run("merge --output", [_folder.PathOf($"merged.{format}"), .. shards]).AssertExit(0);

        Assert.Equal(OneMachine(format), File.ReadAllText(_folder.PathOf($"merged.{format}")));
    }

    [Fact]
    public void MergeNamesMissingAndUnfinishedShards()
    {
        string[] shards = [RunShard(1, 4), RunShard(3, 4)];
        File.WriteAllText(shards[1], File.ReadAllText(shards[1])[..^5]);

        Merge(shards).AssertRefused("11 of 20 trials are missing", "Missing shards of 4: 2,4.", "Unfinished shards of 4: 3.");
        Assert.False(File.Exists(_folder.PathOf("merged.csv")));
    }

    [Fact]
    public void MergeRefusesRepeatsStrangersAndEdits()
    {
        string first = RunShard(1, 2);
        string stranger = _folder.PathOf("stranger.csv");
        Tool.Run(Sweep.Replace("11", "12") + " --shard 2/2 --output", stranger).AssertExit(0);

        Merge(first, RunShard(2, 2), RunShard(1, 2, "jsonl")).AssertRefused("Shard 1/2 is repeated", "1of2.csv", "1of2.jsonl");
        Merge(first, stranger).AssertRefused("different sweeps");
        Merge(first, RunShard(2, 3)).AssertRefused("shard 1/2", "shard 2/3");
        Merge(first, _folder.Write("edited.csv", File.ReadAllText(RunShard(2, 2)).Replace("random", "leader"))).AssertRefused("edited");
    }

    [Fact]
    public void MergeKeepsAFileThatExists()
    {
        _folder.Write("merged.csv", "mine");

        Merge(RunShard(1, 1)).AssertRefused("already exists", "--force");
        Assert.Equal("mine", File.ReadAllText(_folder.PathOf("merged.csv")));
    }

    [Fact]
    public void OneMachineFinishesAPartialMerge()
    {
        Merge(RunShard(2, 3), "--partial").AssertExit(0);

        Assert.Contains("7 of 20 trials are done", Tool.Run(Sweep + " --output", _folder.PathOf("merged.csv")).AssertExit(0).Error);
        Assert.Equal(OneMachine("csv"), File.ReadAllText(_folder.PathOf("merged.csv")));
    }

    [Fact]
    public void TheScriptKeepsAFileNameAsText()
    {
        Shell.SkipUnless("true", "This test needs a shell.");
        const string Name = "it's $(touch x) `touch x` \"a\"\n;b";
        _folder.Write("sweep.sbatch", Tool.Run(Sweep + " --sbatch 2 --output", Name + ".csv").AssertExit(0).Out);

        Shell.Run(_folder.Root, "SLURM_ARRAY_TASK_ID=2 sh sweep.sbatch").AssertExit(0);

        Assert.Equal([Name + ".shard-2.csv", "sweep.sbatch"], Directory.GetFiles(_folder.Root).Select(Path.GetFileName).Order(StringComparer.Ordinal));
    }

    [Fact]
    public void ARealSlurmArrayGivesTheOneMachineFile() => AssertSlurmGivesTheOneMachineFile(Sweep, tasks: 3);

    [Fact(Explicit = true)]
    public void SoDoesOneWithRenodeInItsTasks()
    {
        using Renode.RenodeBench renode = new();
        _ = renode.Kit;

        AssertSlurmGivesTheOneMachineFile("run --on renode -n 2,3 --constants tuned --pairing thrifty --loss 0,0.2 --trials 2 --seed 1", tasks: 2);
    }

    private void AssertSlurmGivesTheOneMachineFile(string sweep, int tasks)
    {
        const string Isolate = "unshare --net --pid --mount --fork --mount-proc --kill-child";
        Shell.SkipUnless(
            "for tool in slurmctld slurmd sbatch munged ip; do command -v $tool || exit 1; done", "Slurm is absent: install slurmctld, slurmd, slurm-client, munge and iproute2.");
        Shell.SkipUnless($"{Isolate} true", "Slurm runs in private namespaces, which only root may make.");
        Tool.Run($"{sweep} --threads 3 --output", _folder.PathOf("whole.csv")).AssertExit(0);
        _folder.Write("sweep.sbatch", Tool.Run($"{sweep} --sbatch {tasks} --output results.csv").AssertExit(0).Out);

        ToolResult cluster = Shell.Run(_folder.Root, $"{Isolate} sh \"$1\"", Repository.PathOf("tests", "SwarmRank.Tests", "Experiments", "slurm-in-namespace.sh")).AssertExit(0);

        Assert.All(Enumerable.Range(1, tasks), task => Assert.Contains($"{task} COMPLETED", cluster.Out));
        Merge(_folder.PathOf("results.shard-*.csv")).AssertExit(0);
        Assert.Equal(File.ReadAllText(_folder.PathOf("whole.csv")), File.ReadAllText(_folder.PathOf("merged.csv")));
    }

    private ToolResult Merge(params string[] arguments) => Tool.Run("merge --output", [_folder.PathOf("merged.csv"), .. arguments]);

    private string RunShard(int index, int count, string format = "csv")
    {
        string path = _folder.PathOf($"{index}of{count}.{format}");
        Tool.Run($"{Sweep} --shard {index}/{count} --output", path).AssertExit(0);
        return path;
    }

    private string OneMachine(string format)
    {
        Tool.Run(Sweep + " --threads 3 --output", _folder.PathOf($"whole.{format}")).AssertExit(0);
        return File.ReadAllText(_folder.PathOf($"whole.{format}"));
    }
}
