using System.Text.Json;
using SwarmRank.Core;
using SwarmRank.Core.Protocols;
using SwarmRank.Swarm.Live;
using SwarmRank.Swarm.Scenarios;
using SwarmRank.Swarm.Trials;
using SwarmRank.Swarm.Virtual;
using SwarmRank.Web.Teaching;

namespace SwarmRank.Tests.Swarm;

/// <summary>A seed draws a swarm, a pace and what a visitor does at which microsecond. The saved scenario must give the same trial.</summary>
public sealed class ReplayTests : IDisposable
{
    private static readonly OrderKind[] Mischief = [.. Enum.GetValues<OrderKind>().Where(kind => kind >= OrderKind.Corrupt)];

    private readonly ScratchFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Fact]
    public void AnyMischiefReplays() => Assert.All(Enumerable.Range(0, 40), seed => PlayAndReplay((ulong)seed));

    [Fact(Explicit = true)]
    public void InManyMoreSwarms() => Assert.All(Enumerable.Range(40, 5000), seed => PlayAndReplay((ulong)seed));

    private static (ProtocolChoice Protocol, RunPlan Plan) Draw(SeededRandom random)
    {
        T OneOf<T>(params T[] choices) => choices[random.Below(choices.Length)];
        bool isAuto = OneOf(false, true);
        ProtocolChoice protocol = OneOf<ProtocolChoice>(new() { Preset = ConstantPresets.Tuned }, new() { Live = 7.5m }, new() { Name = "burman" }, new() { Name = "cai-izumi-wada" });
        RunOptions options = new RunOptions { N = (isAuto ? 1 : 2) + random.Below(6), Start = OneOf([.. Starts.All]), Network = OneOf([null, .. Networks.Names]) }
            .With("auto", isAuto).With("pairing", OneOf("uniform", "thrifty")).With("save-rank", OneOf(false, true)).With("tick", OneOf(10, 2.5)).With("duplicate", OneOf(0, 1e-5, 0.1));
        RunPlan plan = options.Plan(protocol);
        return (protocol, plan with { Spares = isAuto ? random.Below(4) : 0 });
    }

    private void PlayAndReplay(ulong seed)
    {
        SeededRandom random = new(seed);
        (ProtocolChoice protocol, RunPlan plan) = Draw(random);
        using VirtualBackend backend = new();
        using SwarmTrial live = new(plan, seed, backend, null, TestContext.Current.CancellationToken);
        for (int blow = 0; blow < 20; blow++)
        {
            for (long until = live.Now + (random.Below(3) == 0 ? 0 : random.Below(8_000_000)); live.Now < until;)
            {
                live.Approach(Math.Min(until, live.Now + 1 + random.Below(200_000)));
            }

            Assert.EndsWith(".", Lesson.Of(new Scene(live.View())).Sentence);
            TryOrder(new Order(Mischief[random.Below(Mischief.Length)], 1 + random.Below(plan.Seats), random.Below(6) / 5.0));
        }

        Order[] mending = [new(OrderKind.Join), .. Enumerable.Range(1, plan.Seats).Select(board => new Order(OrderKind.Plug, board)), new(OrderKind.Loss, Value: 0)];
        Array.ForEach(mending, TryOrder);
        while (!live.HasEnded)
        {
            live.Approach(live.Now + 1 + random.Below(200_000));
        }

        Scenario saved = Scenario.Load(_folder.Write("saved.toml", ScenarioWriter.Write(protocol, plan with { Faults = live.Timeline.Played }, seed, backend.Name)));
        using SwarmTrial replay = new(saved.Plan(saved.Protocol, new RunOptions(), _ => false), saved.Options.Seed!.Value, backend, null, TestContext.Current.CancellationToken);

        Assert.True(live.HasStabilized);
        Assert.Equal(JsonSerializer.Serialize(live.Result()), JsonSerializer.Serialize(replay.Finish()));

        void TryOrder(Order order)
        {
            try
            {
                live.Improvise(new Meddling(plan, live).FaultFor(order));
            }
            catch (InputException)
            {
                // Such as plugging in a board that is on.
            }
        }
    }
}
