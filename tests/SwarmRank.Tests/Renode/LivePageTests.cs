using System.Text.Json;
using SwarmRank.Tests.Web;

namespace SwarmRank.Tests.Renode;

[Collection(nameof(RenodeBench))]
public class LivePageTests(RenodeBench bench)
{
    [Fact]
    public Task WhatAVisitorDoesToEmulatedBoardsReplays() => PlayAndReplayAsync($"{RenodeBench.Options} --pairing thrifty", "step", "step");

    /// <summary>Counting takes the boards several virtual seconds, and the test over half a minute.</summary>
    [Fact(Explicit = true)]
    public Task SoDoesARestartAndAnAddedBoard() => PlayAndReplayAsync("--auto -n 2 --max-boards 4", "step", "restart", "add", "step");

    private async Task PlayAndReplayAsync(string options, params string[] opening)
    {
        _ = bench.Kit;
        using ScratchFolder folder = new();
        await using ServedRun run = new($"--on renode {options} --seed 1 --speed 1000");
        foreach (string action in opening)
        {
            await run.OrderAsync(action);
        }

        await run.OrderAsync("reboot", 1);
        await run.OrderAsync("corrupt", 1);
        await run.OrderAsync("loss", value: 0.05);
        await run.OrderAsync("play");
        await run.UntilAsync(state => state.GetProperty("view").GetProperty("boards").EnumerateArray().Any(board => board.GetProperty("light").GetString() is not null));
        JsonElement live = await run.UntilStableAsync();
        string scenario = await run.ScenarioAsync();
        await run.StopAsync();

        JsonElement replay = Tool.Run("run --on renode --json --scenario", folder.Write("saved.toml", scenario)).AssertExit(0).Json.GetProperty("trials")[0];

        Assert.Contains("--on renode", scenario.Split('\n')[0]);
        Assert.Equal([3, 3, 3], replay.GetProperty("sizes").Deserialize<int[]>()!);
        Assert.True(JsonElement.DeepEquals(live.GetProperty("faults"), replay.GetProperty("faults")), $"{live.GetProperty("faults")}\n{replay.GetProperty("faults")}");
    }
}
