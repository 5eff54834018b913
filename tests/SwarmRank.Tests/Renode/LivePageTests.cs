using System.Text.Json;
using SwarmRank.Core.Protocols;
using SwarmRank.Renode;
using SwarmRank.Swarm.Live;
using SwarmRank.Swarm.Scenarios;
using SwarmRank.Swarm.Trials;
using SwarmRank.Tests.Web;

namespace SwarmRank.Tests.Renode;

/// <summary>A visitor's faults on emulated boards.</summary>
[Collection(nameof(RenodeBench))]
public sealed class LivePageTests(RenodeBench bench) : IDisposable
{
    private readonly ScratchFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Fact]
    public async Task TheyReplayFromTheSavedScenario()
    {
        CancellationToken cancellation = TestContext.Current.CancellationToken;
        ProtocolChoice protocol = new() { Wait = 1, Live = 8, Delay = 2, Reset = 2 };
        using RenodeBackend backend = new(bench.Kit, RenodeBench.Boards);
        LiveSetup setup = new(protocol, new RunPlan(RenodeBench.Model) { Limit = 2 }, Seed: 1, Speed: 1000, WaitsForViewer: true);
        (TrialResult live, string saved) = await PlayAsync(setup, backend, cancellation);

        Scenario scenario = Scenario.Load(_folder.Write("saved.toml", saved));
        using SwarmTrial trial = new(scenario.Plan(scenario.Protocol, new RunOptions { Limit = 2 }, _ => false), scenario.Options.Seed!.Value, backend, null, cancellation);
        TrialResult replay = trial.Finish();

        Assert.Contains("--on renode", saved.Split('\n')[0]);
        Assert.Equal([FaultKind.Reboot, FaultKind.Corrupt, FaultKind.Loss], replay.Faults.Select(fault => fault.Kind));
        Assert.Equal(JsonSerializer.Serialize(live), JsonSerializer.Serialize(replay));
    }

    /// <summary>Two Renodes start and the boards count themselves, which takes over half a minute.</summary>
    [Fact(Explicit = true)]
    public async Task SoDoARestartAndAnAddedBoardThroughThePagesRoutes()
    {
        _ = bench.Kit;
        await using ServedRun run = new("--on renode --auto -n 2 --max-boards 4 --seed 1 --speed 1000");
        foreach (string action in (string[])["step", "restart", "add", "step", "split", "step", "join", "play"])
        {
            await run.OrderAsync(action);
        }

        await run.UntilAsync(state => state.GetProperty("view").GetProperty("boards").EnumerateArray().Any(board => board.GetProperty("light").GetString() is not null));
        JsonElement live = await run.UntilStableAsync();
        string scenario = await run.ScenarioAsync();
        await run.StopAsync();

        JsonElement replay = Tool.Run("run --on renode --json --scenario", _folder.Write("saved.toml", scenario)).AssertExit(0).Json.GetProperty("trials")[0];

        Assert.Equal([3, 3, 3], replay.GetProperty("sizes").Deserialize<int[]>()!);
        Assert.True(JsonElement.DeepEquals(live.GetProperty("faults"), replay.GetProperty("faults")), $"{live.GetProperty("faults")}\n{replay.GetProperty("faults")}");
    }

    /// <summary>The orders queue up before the run has an audience, so they strike at the same moments each time.</summary>
    private static async Task<(TrialResult Result, string Scenario)> PlayAsync(LiveSetup setup, IBackend backend, CancellationToken cancellation)
    {
        using LiveRun run = new(setup, backend, null, cancellation);
        Order[] orders = [new(OrderKind.Step), new(OrderKind.Reboot, 1), new(OrderKind.Corrupt, 1), new(OrderKind.Step), new(OrderKind.Loss, Value: 0.05), new(OrderKind.Play)];
        Task obeyed = Task.WhenAll(orders.Select(run.ObeyAsync));
        Task<string> scenario = run.ScenarioAsync();
        Task<TrialResult> played = Task.Factory.StartNew(() => run.PlayToEnd(_ => { }), cancellation, TaskCreationOptions.LongRunning, TaskScheduler.Default);
        await Task.WhenAny(Task.WhenAll(obeyed, scenario), played);
        run.NoteViewer();
        return (await played, await scenario);
    }
}
