using SwarmRank.Protocol;
using SwarmRank.Protocol.Stable;

namespace SwarmRank.Core.Protocols;

/// <summary>StableRanking as the host sees it.</summary>
public sealed class StableModel(int n, Constants constants) : ProtocolModel(ProtocolName, CreateRules(n, constants))
{
    public const string ProtocolName = "stable";

    public override Constants Constants => constants;

    public override FirmwareRecipe Firmware =>
        new("Stable", $"new SwarmRank.Protocol.Stable.StableRanking({N}, {Space.W}, {Space.L}, {Space.D}, {Space.R})");

    /// <summary>The paper multiplies a coin by every field: resetCount × delayCount, LECount × coinCount × two bits, aliveCount × the rest.</summary>
    public override IReadOnlyList<StateGroup> StateGroups =>
    [
        new("ranks", N, N),
        new("PropagateReset", Space.Count - Space.FirstDormant, 2L * (Space.R + 1) * (Space.D + 1)),
        new("FastLeaderElection", Space.FirstDormant - Space.FirstElecting, 2L * Space.L * Space.K * 2 * 2),
        new("Ranking+ (waiting)", Space.FirstElecting - Space.FirstWaiting, 2L * Space.W * Space.L),
        new("Ranking+ (phase)", Space.FirstWaiting - N, 2L * Space.K * Space.L),
    ];

    internal StateSpace Space => ((StableRanking)Rules).Space;

    protected override int StateAwaitingLastRank => Space.Phase(Space.K, Space.L, 0);

    public override string Format(int state)
    {
        StateSpace space = Space;
        if (state < N)
        {
            return $"rank={state + 1}";
        }

        string fields = state < space.FirstWaiting ? $"phase={space.PhaseOf(state)},alive={space.AliveOf(state)}"
            : state < space.FirstElecting ? $"wait={space.WaitOf(state)},alive={space.AliveOf(state)}"
            : state < space.FirstDormant ? $"elect={space.TimerOf(state)},heads={space.HeadsOf(state)}"
            : state < space.FirstPropagating ? $"delay={space.DelayOf(state)}"
            : $"reset={space.ResetCountOf(state)}";
        return $"{fields},coin={space.CoinOf(state)}";
    }

    public override int Parse(string text)
    {
        StateSpace space = Space;
        StateText fields = new(text);
        return fields.Finish(fields.Kind("rank", "reset", "delay", "elect", "wait", "phase") switch
        {
            "rank" => StateSpace.Ranked(fields.Take("rank", 1, N)),
            "reset" => space.Propagating(fields.Take("reset", 1, space.R), Coin()),
            "delay" => space.Dormant(fields.Take("delay", 1, space.D), Coin()),
            "wait" => space.Waiting(fields.Take("wait", 1, space.W), fields.Take("alive", 1, space.L), Coin()),
            "phase" => space.Phase(fields.Take("phase", 1, space.K), fields.Take("alive", 1, space.L), Coin()),
            _ => Electing(fields.Take("heads", 0, space.K)),
        });

        int Coin() => fields.Take("coin", 0, 1);

        int Electing(int heads)
        {
            if (heads == 0)
            {
                return space.Lost(fields.Take("elect", 1, space.L - 1), Coin());
            }

            int timer = space.L - space.K + heads;
            fields.Take("elect", timer, timer);
            return space.InLottery(heads, Coin());
        }
    }

    internal override string ConstructionForAnySize(ProtocolChoice choice)
    {
        string Counter(string name, decimal? given, decimal paper) => given is null && choice.Preset == ConstantPresets.Tuned
            ? $"{typeof(TunedCounters).FullName}.{name}(n)"
            : AutoSizing.Times(name.ToLowerInvariant(), given ?? paper, "PopulationProtocol.CeilLog2(n)");

        Constants paper = Constants.Paper;
        return $"new {typeof(StableRanking).FullName}(n, {Counter("Wait", choice.Wait, paper.Wait)}, {Counter("Live", choice.Live, paper.Live)}, "
            + $"{Counter("Delay", choice.Delay, paper.Delay)}, {Counter("Reset", choice.Reset, paper.Reset)})";
    }

    private static StableRanking CreateRules(int n, Constants constants)
    {
        int k = PopulationProtocol.CeilLog2(n);
        int live = Constants.Counter("live", constants.Live, k);
        if (live < 2 * k)
        {
            throw new InputException(
                $"--live {constants.Live} gives L = {live} at n = {n}, and below 2K = {2 * k} no leader can ever start. Use --live 2 or more.");
        }

        return new StableRanking(
            n, Constants.Counter("wait", constants.Wait, k), live, Constants.Counter("delay", constants.Delay, k), Constants.Counter("reset", constants.Reset, k));
    }
}
