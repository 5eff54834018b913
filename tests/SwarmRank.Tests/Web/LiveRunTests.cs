using System.Net;
using System.Text.Json;
using SwarmRank.Core;
using SwarmRank.Swarm.Live;

namespace SwarmRank.Tests.Web;

/// <summary>What visitors do to a run, through the routes that the page uses.</summary>
public sealed class LiveRunTests : IDisposable
{
    private static readonly string[] Mischief = ["corrupt", "reboot", "unplug", "plug", "add", "split", "join", "loss"];

    private readonly ScratchFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Theory]
    [InlineData("--scenario recovery")]
    [InlineData("--scenario come-and-go")]
    public async Task ARunThatNobodyDisturbsGivesTheResultThatItGivesUnseen(string options)
    {
        await using ServedRun run = new($"{options} --seed 1 --json --speed 777 --web-now");

        Assert.Equal(Tool.Run($"run {options} --seed 1 --json").AssertExit(0).Out, run.Result().ReplaceLineEndings("\n"));
        Assert.Equal(0, await run.StopAsync());
    }

    [Fact]
    public async Task TheDemoEndsWithNoWarningAndTheRadiosOwnLoss()
    {
        await using ServedRun run = new("--scenario recovery --seed 1 --speed 1000 --web-now");
        run.Result();

        JsonElement view = (await run.StateAsync()).GetProperty("view");

        Assert.All(view.GetProperty("boards").EnumerateArray(), board => Assert.Null(board.GetProperty("note").GetString()));
        Assert.Equal(0.1, view.GetProperty("loss").GetDouble(), 0.005);
        Assert.Matches(@"remove board 8 +\S+ +overtaken +- +-", run.Output);
    }

    [Fact]
    public async Task TheTraceIsWholeWithTheResultAndLeavesOutWhatComesAfter()
    {
        await using ServedRun run = new("-n 4 --seed 1 --speed 1000 --web-now --trace", _folder.PathOf("live.jsonl"));
        run.Result();
        string trace = File.ReadAllText(_folder.PathOf("live.jsonl"));
        await run.OrderAsync("restart");
        await run.UntilStableAsync();
        Tool.Run("run -n 4 --seed 1 --trace", _folder.PathOf("unseen.jsonl")).AssertExit(0);

        Assert.Equal(0, await run.StopAsync());
        Assert.Equal(File.ReadAllText(_folder.PathOf("unseen.jsonl")), trace);
        Assert.Equal(trace, File.ReadAllText(_folder.PathOf("live.jsonl")));
    }

    [Fact]
    public async Task TheRunWaitsForABrowserAndThenStepsFromOneChangeToTheNext()
    {
        await using ServedRun run = new("-n 4 --seed 1 --speed 1000");
        await Task.Delay(300, TestContext.Current.CancellationToken);
        await run.OrderAsync("pause");
        Assert.Equal(0, Seconds(await run.StateAsync()));

        for (int step = 0, before = 0; step < 5; step++)
        {
            await run.OrderAsync("step");
            int meetings = (await run.StateAsync()).GetProperty("lesson").GetProperty("meetings").GetArrayLength();
            Assert.InRange(meetings - before, 1, 3); // A board answers all its three peers in one tick.
            before = meetings;
        }

        await run.OrderAsync("play");
        await run.UntilStableAsync();
        Assert.Contains("Stable after", run.Result());
    }

    [Fact]
    public async Task ARestartRepeatsTheRunAndANewSeedDoesNot()
    {
        await using ServedRun run = new("-n 8 --pairing thrifty --seed 1 --speed 1000");
        JsonElement first = await run.UntilStableAsync();
        await run.OrderAsync("unplug", 1);

        await run.OrderAsync("restart");
        JsonElement again = await run.UntilStableAsync();
        await run.OrderAsync("reseed");
        JsonElement other = await run.UntilStableAsync();

        Assert.Equal(Ranks(first), Ranks(again));
        Assert.NotEqual(first.GetProperty("run").GetString(), again.GetProperty("run").GetString());
        Assert.Equal(0, again.GetProperty("faults").GetArrayLength());
        Assert.Equal(Tool.Run("run -n 8 --pairing thrifty --seed 2 --json").Json.GetProperty("trials")[0].GetProperty("ranks").Deserialize<int[]>()!, Ranks(other));
    }

    [Theory]
    [InlineData(1, "--auto -n 5 --loss 0.1 --network wifi")]
    [InlineData(2, "--auto -n 1 --max-boards 4 --pairing uniform --constants paper --save-rank --latency 7 --jitter 2")]
    [InlineData(3, "-n 6 --protocol burman --live 5 --start random --tick 3 --drift 50 --duplicate 0.00001")]
    [InlineData(4, "--scenario split-brain --pairing thrifty")]
    [InlineData(5, "--scenario recovery")]
    [InlineData(6, "--scenario come-and-go")]
    public async Task WhateverVisitorsDoSavesAsAScenarioThatReplaysIt(ulong seed, string options)
    {
        SeededRandom random = new(seed);
        await using ServedRun run = new($"{options} --seed {seed} --speed 1000000");
        await run.OrderAsync("pause");
        for (int blow = 0; blow < 25; blow++)
        {
            await run.TryAsync(Mischief[random.Below(Mischief.Length)], 1 + random.Below(6), random.Below(4) / 10.0);
            for (int steps = random.Below(25); steps > 0; steps--)
            {
                await run.OrderAsync("step");
            }
        }

        JsonElement live = await MendAsync(run);
        JsonElement replay = Tool.Run("run --json --scenario", _folder.Write("saved.toml", await run.ScenarioAsync())).AssertExit(0).Json.GetProperty("trials")[0];

        Assert.InRange(live.GetProperty("faults").GetArrayLength(), 10, 40);
        Assert.Equal(Ranks(live), replay.GetProperty("ranks").Deserialize<int[]>()!);
        Assert.True(JsonElement.DeepEquals(live.GetProperty("faults"), replay.GetProperty("faults")), $"{live.GetProperty("faults")}\n{replay.GetProperty("faults")}");
    }

    [Fact]
    public async Task AScriptedFaultSkipsABoardThatAVisitorHasUnpluggedAndTheResultNamesWhatStruck()
    {
        string scenario = _folder.Write("script.toml", """fault = [{ at = 5, kind = "reboot", boards = [1, 2] }, { at = 6, kind = "corrupt", board = 1 }]""");
        await using ServedRun run = new("--auto -n 3 --seed 1 --speed 1000 --json", "--scenario", scenario);

        await run.OrderAsync("unplug", 1);
        await run.UntilStableAsync();

        Assert.Equal("remove board 1 at 0 s; reboot board 2 at 5 s", JsonSerializer.Deserialize<JsonElement>(run.Result()).GetProperty("timeline").GetString());
    }

    [Fact]
    public async Task TheReplayOfASwarmThatCannotRankStopsWhereTheVisitorDid()
    {
        await using ServedRun run = new($"-n 3 --seed {ulong.MaxValue} --speed 100");
        await run.UntilStableAsync();
        await run.OrderAsync("pause");
        await run.OrderAsync("unplug", 2);
        string scenario = await run.ScenarioAsync();

        JsonElement trial = Tool.Run($"run --json --seed {ulong.MaxValue} --scenario", _folder.Write("saved.toml", scenario)).AssertExit(1).Json.GetProperty("trials")[0];

        Assert.Contains($"--seed {ulong.MaxValue}", scenario.Split('\n')[0]);
        Assert.Equal(Seconds(await run.StateAsync()), trial.GetProperty("seconds").GetDouble());
        Assert.Equal(Ranks(await run.StateAsync()), trial.GetProperty("ranks").Deserialize<int[]>()!);
    }

    [Fact]
    public async Task AnOrderThatCannotBeCarriedOutSaysWhyAndTheRunGoesOn()
    {
        await using ServedRun run = new("-n 2 --seed 1");
        await run.StateAsync();
        async Task Refused(string why, string action, int? board = null, double? value = null) => Assert.Equal((HttpStatusCode.Conflict, why), await run.TryAsync(action, board, value));

        await Refused("These boards are set up for exactly 2. Run with --auto to add more.", "add");
        await Refused("Name a 'board' from 1 to 2.", "reboot", 3);
        await Refused("Board 1 is on already.", "plug", 1);
        await Refused("The swarm is not split.", "join");
        await Refused("The loss must be a 'value' from 0 to 1.", "loss", value: 10);
        await Refused("The speed must be a 'value' from 0.01 to 1000000.", "speed");
        await run.OrderAsync("unplug", 1);
        await Refused("Board 1 is unplugged.", "corrupt", 1);
        await Refused("A split needs two boards that are on.", "split");
        Assert.Equal(HttpStatusCode.BadRequest, (await run.TryAsync("explode")).Status);

        for (int fault = 1; fault < Meddling.MaxFaults; fault++)
        {
            await run.OrderAsync("loss", value: 0);
        }

        await Refused("A run takes 500 faults from the page. Save it if you like, and restart.", "add");
        await run.OrderAsync("restart");
        await run.OrderAsync("reboot", 1);
    }

    private static double Seconds(JsonElement state) => state.GetProperty("view").GetProperty("seconds").GetDouble();

    private static int[] Ranks(JsonElement state) => [.. state.GetProperty("view").GetProperty("boards").EnumerateArray().Select(board => board.GetProperty("rank").GetInt32())];

    /// <summary>Undoes the damage, and plays to the end of the script and the ranking after it.</summary>
    private static async Task<JsonElement> MendAsync(ServedRun run)
    {
        await run.TryAsync("join");
        for (int board = 1; board <= 8; board++)
        {
            await run.TryAsync("plug", board);
        }

        await run.OrderAsync("play");
        return await run.UntilAsync(state => state.GetProperty("view").GetProperty("isStable").GetBoolean() && state.GetProperty("controls").GetProperty("faultsToCome").GetInt32() == 0);
    }
}
