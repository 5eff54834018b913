using System.Diagnostics;
using System.Text.Json;
using SwarmRank.Boards.Tools;
using SwarmRank.Core;
using SwarmRank.Renode;
using SwarmRank.Swarm.Scenarios;
using SwarmRank.Swarm.Trials;

namespace SwarmRank.Tests.Renode;

/// <summary>The firmware on nanoCLR in Renode.</summary>
[Collection(nameof(RenodeBench))]
public class EmulationTests(RenodeBench bench)
{
    private static CancellationToken Cancellation => TestContext.Current.CancellationToken;

    [Fact]
    public void AThriftySwarmRanksOnASharedChannelAndAfterAOneWayLinkAndASharedAddress()
    {
        _ = bench.Kit;
        using ScratchFolder folder = new();
        string scenario = folder.Write("radio.toml", """
            pairing = "thrifty"
            network = "espnow"
            fault = [
              { at = 0, kind = "link", from = 1, to = 2, loss = 1 },
              { after = 0.5, kind = "heal" },
              { after = 0, kind = "address", board = 3, same-as = 1 },
              { after = 1, kind = "address", board = 3, same-as = 3 },
            ]
            """);

        JsonElement trial = Tool.Run($"run --on renode {RenodeBench.Options} --seed 1 --json --scenario", scenario).AssertExit(0).Json.GetProperty("trials")[0];

        Assert.Equal([1, 2, 3], trial.GetProperty("ranks").Deserialize<int[]>()!.Order());
        Assert.InRange(trial.GetProperty("changes").GetDouble() / trial.GetProperty("interactions").GetDouble(), 0.7, 1);
        Assert.True(trial.GetProperty("transmissions").GetInt64() > 2 * trial.GetProperty("interactions").GetInt64());
    }

    [Fact]
    public void AKeyedSwarmThatCountsItselfGrowsAndShrinks()
    {
        _ = bench.Kit;
        using ScratchFolder folder = new();
        Tool.Run("key --output", folder.PathOf("swarm.key")).AssertExit(0);
        string scenario = folder.Write("come-and-go.toml", """fault = [{ after-stable = 0, kind = "add", board = 3 }, { after-stable = 0, kind = "remove", board = 1 }]""");

        JsonElement trial = Tool.Run("run --on renode --auto -n 2 --max-boards 4 --seed 1 --json --key-file", folder.PathOf("swarm.key"), "--scenario", scenario)
            .AssertExit(0).Json.GetProperty("trials")[0];

        Assert.Equal([0, 2, 2], trial.GetProperty("sizes").Deserialize<int[]>()!);
        Assert.Equal([0, 1, 2], trial.GetProperty("ranks").Deserialize<int[]>()!.Order());
        Assert.InRange(trial.GetProperty("resizes").GetInt32(), 4, 5); // Both old boards twice, and perhaps the newcomer on its way to 3.
    }

    [Fact]
    public void ASeedGivesOneTraceThroughFaultsInAFreshRenodeAndInAUsedOne()
    {
        using ScratchFolder folder = new();
        string runtime = folder.PathOf("the runtime; #1.bin");
        File.WriteAllBytes(runtime, bench.Kit.Runtime);
        string scenario = folder.Write("faults.toml", """
            version = 1
            loss = 0.1
            duplicate = 0.1
            corrupt = 0.1

            [[fault]]
            at = 0.3
            kind = "reboot"
            board = 2

            [[fault]]
            after-stable = 0.1
            kind = "corrupt"
            boards = [1, 3]
            state = "rank=2"
            """);
        string trace = folder.PathOf("a trace.jsonl");

        JsonElement trial = Tool.Run($"run --on renode {RenodeBench.Options} --start random --seed 3 --json", "--runtime", runtime, "--scenario", scenario, "--trace", trace)
            .AssertExit(0).Json.GetProperty("trials")[0];

        Assert.Equal([1, 2, 3], trial.GetProperty("ranks").EnumerateArray().Select(rank => rank.GetInt32()).Order());
        Assert.True(trial.GetProperty("frames").GetProperty("corrupted").GetInt32() > 0);
        Assert.True(trial.GetProperty("faults")[1].GetProperty("recoveryInteractions").GetInt32() > 0);

        Boot().Dispose();
        RunPlan plan = Scenario.Load(scenario).Plan(new() { Wait = 1, Live = 8, Delay = 2, Reset = 2 }, new() { N = 3, Start = "random" }, _ => true);
        using (TraceFile again = new(folder.PathOf("again.jsonl"), plan))
        {
            again.BeginTrial(3);
            using SharedBackend backend = new(bench);
            using SwarmTrial replay = new(plan, 3, backend, again, Cancellation);
            replay.Finish();
        }

        Assert.Equal(File.ReadAllLines(trace), File.ReadAllLines(folder.PathOf("again.jsonl")));
    }

    [Theory]
    [InlineData("mach set \"board2\"; machine Reset; mach clear", "board 2 crashed and reset itself")]
    [InlineData("mach set \"board2\"; watchdog WriteDoubleWord 0 0x5555; watchdog WriteDoubleWord 4 0; watchdog WriteDoubleWord 8 0; watchdog WriteDoubleWord 0 0xCCCC; mach clear", "board 2 crashed and reset itself")]
    [InlineData("mach set \"board2\"; cpu IsHalted true; mach clear", "board 2 has been silent since")]
    public void ADeadBoardEndsTheRun(string harm, string message)
    {
        RenodeBoards boards = Boot();
        boards.RunUntil(100_000);

        bench.Renode.Execute(harm, Cancellation);

        ToolException error = Assert.Throws<ToolException>(() =>
        {
            while (boards.Now < 4_000_000)
            {
                boards.RunUntil(boards.Now + 100_000);
            }
        });
        Assert.StartsWith(message, error.Message);
    }

    [Fact]
    public void ABoardThatThrowsEndsTheRun()
    {
        // Before any board has booted, the plugin cannot know that there is no such state.
        ToolException error = Assert.Throws<ToolException>(() => Boot(states: [0, 1_000_000, 0]));

        Assert.StartsWith("board 2 crashed, and says that it restarts after ArgumentException", error.Message);
    }

    [Fact]
    public void ASecondRenodeLoadsTheCachedPluginAndEndsWithTheProcessThatItFollows()
    {
        Assert.SkipUnless(PluginCache.IsAvailable, "The plugin is cached on Linux only.");
        _ = bench.Renode;

        using RenodeProcess second = new(bench.Kit, Cancellation);

        Assert.Contains("/compiler-cache/", File.ReadAllText($"/proc/{second.Emulator.Id}/maps"));

        using Process harness = Process.Start("sleep", "600");
        second.Execute($"emulation EndWithProcess {harness.Id}", Cancellation);
        harness.Kill();
        Assert.True(second.Emulator.WaitForExit(TimeSpan.FromMinutes(1)));
    }

    [Fact]
    public void AnImageThatDoesNotStartEndsTheRun()
    {
        byte[] cutShort = bench.Kit.Image[..^1000];

        ToolException error = Assert.Throws<ToolException>(() => Boot(cutShort));

        Assert.StartsWith("board 1 has not started its firmware", error.Message);
    }

    [Fact]
    public void WhatTheMonitorRefusesIsAnError()
    {
        RenodeProcess renode = bench.Renode;

        ToolException error = Assert.Throws<ToolException>(() => renode.Execute("nonsense", Cancellation));

        Assert.Contains("No such command or device: nonsense", error.Message);
    }

    [Fact]
    public async Task CtrlCLeavesNoRenodeAndNoFiles()
    {
        Assert.SkipUnless(OperatingSystem.IsLinux(), "Looks at processes through /proc.");
        _ = bench.Kit;
        using ScratchFolder temp = new();

        // Tests that a script has put in the background ignore SIGINT, and so would their children.
        string[] command = ["--default-signal=INT", ExternalTool.Dotnet, Tool.Assembly, .. $"run --on renode {RenodeBench.Options} --loss 1 --limit 60 --seed 1".Split(' ')];
        ProcessStartInfo start = new("env", command) { RedirectStandardOutput = true, RedirectStandardError = true };
        start.Environment["TMPDIR"] = temp.Root;
        using Process tool = Process.Start(start)!;
        try
        {
            // Renode unpacks a library when it creates a board.
            string? folder;
            while ((folder = Directory.GetDirectories(temp.Root, "swarmrank-renode-*").FirstOrDefault(found => Directory.EnumerateFiles(found, "*.so", SearchOption.AllDirectories).Any())) is null)
            {
                Assert.False(tool.HasExited);
                await Task.Delay(100, Cancellation);
            }

            string renode = $"/proc/{File.ReadAllText(Path.Combine(folder, "renode.pid"))}";
            Assert.Empty(InternetSocketsOf(renode));

            ExternalTool.Run("/bin/sh", ["-c", $"kill -INT {tool.Id}"], TimeSpan.FromMinutes(1), Cancellation);

            Assert.Matches(@"^(0 of 1 trials.*\n)*swarmrank: interrupted\.\n$", await tool.StandardError.ReadToEndAsync(Cancellation));
            await tool.WaitForExitAsync(Cancellation);
            Assert.Equal(130, tool.ExitCode);
            Assert.True(!Directory.Exists(renode) || File.ReadAllText($"{renode}/status").Contains("zombie"));
            Assert.False(Directory.Exists(folder));
        }
        finally
        {
            tool.Kill(entireProcessTree: true);
        }
    }

    [Fact]
    public void TheRobotSuitePasses()
    {
        using ScratchFolder folder = new();
        File.WriteAllBytes(folder.PathOf("runtime.bin"), bench.Kit.Runtime);
        File.WriteAllBytes(folder.PathOf("image.bin"), bench.Kit.Image);
        string? renodeTest = ExternalTool.Find("renode-test");
        Assert.SkipWhen(renodeTest is null, "Needs renode-test on PATH.");

        // Renode's Robot server listens on every interface, so it gets a network that has only loopback.
        string[] isolated = ["--map-root-user", "--net", "sh", "-c", "ip link set lo up && DOTNET_TieredPGO=0 exec \"$@\"", "sh"];
        string? unshare = ExternalTool.Find("unshare");
        Assert.SkipWhen(
            unshare is null || ExternalTool.Run(unshare, [.. isolated, "true"], TimeSpan.FromMinutes(1), Cancellation).ExitCode != 0, "Needs unshare, ip and user namespaces.");

        ToolOutput robot = ExternalTool.Run(
            unshare!,
            [
                .. isolated, renodeTest!, Repository.PathOf("renode-scripts", "swarm.robot"), "--results-dir", folder.PathOf("results"),
                "--variable", $"RUNTIME:{folder.PathOf("runtime.bin")}", "--variable", $"IMAGE:{folder.PathOf("image.bin")}",
            ],
            TimeSpan.FromMinutes(15),
            Cancellation,
            new ToolSetting(folder.Root));

        Assert.True(robot.ExitCode == 0, robot.Output);
        Assert.Equal(5, robot.Lines.Count(line => line.Contains("Finished test")));
    }

    private static IEnumerable<string> InternetSocketsOf(string process)
    {
        HashSet<string?> open = [.. new DirectoryInfo($"{process}/fd").EnumerateFileSystemInfos().Select(descriptor => descriptor.LinkTarget)];
        return ((string[])["tcp", "tcp6", "udp", "udp6"]).Select(table => $"{process}/net/{table}").Where(File.Exists).SelectMany(File.ReadLines)
            .Where(line => open.Contains($"socket:[{line.Split(' ', StringSplitOptions.RemoveEmptyEntries)[9]}]"));
    }

    private RenodeBoards Boot(byte[]? image = null, int[]? states = null)
    {
        RunPlan plan = new(RenodeBench.Model);
        SwarmSetup setup = new(plan, states ?? plan.Model.Start(plan.Start, new SeededRandom(1)), 1);
        bench.Renode.Stage(image ?? bench.Kit.Image);
        return RenodeBoards.Start(bench.Renode, setup, new Ledger(plan), () => { }, Cancellation);
    }

    private sealed class SharedBackend(RenodeBench bench) : IBackend
    {
        public string Name => "renode";

        public int MaxThreads => 1;

        public IBoards Start(SwarmSetup setup, Ledger ledger, CancellationToken cancellation) =>
            RenodeBoards.Start(bench.Renode, setup, ledger, () => { }, cancellation);

        public void Dispose()
        {
        }
    }
}
