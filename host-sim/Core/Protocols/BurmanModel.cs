using SwarmRank.Protocol;
using SwarmRank.Protocol.Burman;

namespace SwarmRank.Core.Protocols;

/// <summary>Optimal-Silent-SSR as the host sees it. Live and delay multiply n, and reset multiplies K.</summary>
internal sealed class BurmanModel : ProtocolModel
{
    public const string ProtocolName = "burman";

    private const decimal DefaultLive = 4;
    private const decimal DefaultDelay = 3;
    private const decimal DefaultReset = 4;

    public BurmanModel(ProtocolChoice choice, int n)
        : this(n, choice.Live ?? DefaultLive, choice.Delay ?? DefaultDelay, choice.Reset ?? DefaultReset)
    {
    }

    private BurmanModel(int n, decimal live, decimal delay, decimal reset)
        : base(ProtocolName, CreateRules(n, live, delay, reset)) => Multipliers = new(Live: live, Delay: delay, Reset: reset);

    public override Multipliers Multipliers { get; }

    public override FirmwareRecipe Firmware => new("Burman", $"new SwarmRank.Protocol.Burman.BurmanRanking({N}, {Space.E}, {Space.D}, {Space.R})");

    public override IReadOnlyList<StateGroup> StateGroups =>
    [
        new("ranks", N),
        new("settled, recruiting", Space.FirstUnsettled - N),
        new("unsettled", Space.E),
        new("dormant", Space.FirstPropagating - Space.FirstDormant),
        new("propagating", Space.Count - Space.FirstPropagating),
    ];

    protected override int StateAwaitingLastRank => Space.Unsettled(Space.E);

    private BurmanStates Space => ((BurmanRanking)Rules).Space;

    /// <summary>The leader start is the end of a good election. Agents in the power-on state would each wake as a leader.</summary>
    public override int[] Start(string start, SeededRandom random) =>
        start == Starts.Leader ? [Space.Settled(1, 0), .. Enumerable.Repeat(Space.Unsettled(Space.E), N - 1)] : base.Start(start, random);

    public override string Format(int state) =>
        state < Space.FirstUnsettled ? $"rank={Space.RankOf(state)},children={Space.ChildrenOf(state)}"
        : state < Space.FirstDormant ? $"error={Space.ErrorCountOf(state)}"
        : state < Space.FirstPropagating ? $"delay={Space.DelayOf(state)},leader={Space.LeaderOf(state)}"
        : $"reset={Space.ResetCountOf(state)},leader={Space.LeaderOf(state)}";

    public override int Parse(string text)
    {
        BurmanStates space = Space;
        StateText fields = new(text);
        return fields.Finish(fields.Kind("rank", "error", "delay", "reset") switch
        {
            "rank" => Settled(fields.Take("rank", 1, N)),
            "error" => space.Unsettled(fields.Take("error", 1, space.E)),
            "delay" => space.Dormant(fields.Take("delay", 1, space.D), fields.Take("leader", 0, 1)),
            _ => space.Propagating(fields.Take("reset", 1, space.R), fields.Take("leader", 0, 1)),
        });

        // A bare rank means what it does in every protocol: an agent of a finished ranking.
        int Settled(int rank) => fields.Has("children") ? space.Settled(rank, fields.Take("children", 0, space.MaxChildren(rank))) : StateWithRank(rank);
    }

    internal override string ConstructionForAnySize(ProtocolChoice choice) =>
        $"new {typeof(BurmanRanking).FullName}(n, {AutoSizing.Times("live", Multipliers.Live!.Value, "n")}, {AutoSizing.Times("delay", Multipliers.Delay!.Value, "n")}, "
        + $"{AutoSizing.Times("reset", Multipliers.Reset!.Value, "PopulationProtocol.CeilLog2(n)")})";

    private static BurmanRanking CreateRules(int n, decimal live, decimal delay, decimal reset)
    {
        if (!BurmanStates.Fit(n, Length(live, n), Length(delay, n), Length(reset, PopulationProtocol.CeilLog2(n))))
        {
            throw new InputException($"--live {live} and --delay {delay} give {ProtocolName} more than 2^31 states at n = {n}. Lower them: both multiply n.");
        }

        return new BurmanRanking(n, Counter("live", live, n), Counter("delay", delay, n), Counter("reset", reset, PopulationProtocol.CeilLog2(n)));

        // Counter refuses a multiplier that is out of range.
        static long Length(decimal multiplier, int unit) => (long)Math.Ceiling(Math.Clamp(multiplier, 0, Constants.MaxMultiplier) * unit);

        int Counter(string name, decimal multiplier, int unit) => Constants.Counter(name, multiplier, unit) is >= BurmanStates.MinCounter and int counter
            ? counter
            : throw new InputException($"--{name} {multiplier} gives a counter of 1 at n = {n}, and {ProtocolName} needs at least {BurmanStates.MinCounter}. Raise it.");
    }
}
