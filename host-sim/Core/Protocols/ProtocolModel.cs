using SwarmRank.Core.Input;
using SwarmRank.Protocol;

namespace SwarmRank.Core.Protocols;

/// <summary>A share of a protocol's states, with the paper's field-by-field count where the paper gives one.</summary>
public sealed record StateGroup(string Name, long States, long? PaperStates = null);

/// <summary>How an image gets a protocol: its folder under firmware/Protocol, and the C# expression that constructs it.</summary>
public sealed record FirmwareRecipe(string Folder, string Construction);

/// <summary>
/// What the host knows of a protocol beyond its transition: text form, starts and budget. The defaults suit any protocol
/// whose first n states are the ranks.
/// </summary>
public class ProtocolModel(string name, PopulationProtocol rules)
{
    public string Name => name;

    public PopulationProtocol Rules => rules;

    public int N => rules.AgentCount;

    /// <summary>StableRanking's four multipliers, or null for any other protocol.</summary>
    public virtual Constants? Constants => null;

    /// <summary>The multipliers in force, for any protocol.</summary>
    public virtual Multipliers Multipliers => Constants is { } all ? new(all.Wait, all.Live, all.Delay, all.Reset) : new();

    /// <summary>False for a protocol that runs from the cold start alone, and may fail.</summary>
    public virtual bool IsSelfStabilizing => true;

    /// <summary>Null for a protocol that does not run on boards.</summary>
    public virtual FirmwareRecipe? Firmware => null;

    public virtual IReadOnlyList<StateGroup> StateGroups =>
        rules.StateCount == N ? [new("ranks", N)] : [new("ranks", N), new("other", rules.StateCount - N)];

    /// <summary>The agent that lacks rank 1 in the missing-rank start. Where the power-on state has a rank, it shares rank 2.</summary>
    protected virtual int StateAwaitingLastRank => rules.RankOf(rules.PowerOnState) == 0 ? rules.PowerOnState : StateWithRank(2);

    /// <summary>A fresh detector for one run from the cold start, or null for a protocol that cannot fail.</summary>
    public virtual IFailureDetector? CreateFailureDetector() => null;

    public virtual string Format(int state) => state < N ? $"rank={state + 1}" : $"state={state}";

    /// <exception cref="InputException">The text is no state of this protocol.</exception>
    public virtual int Parse(string text)
    {
        StateText fields = new(text);
        return fields.Kind("rank", "state") == "rank"
            ? fields.Finish(fields.Take("rank", 1, N) - 1)
            : fields.Finish(fields.Take("state", 0, rules.StateCount - 1));
    }

    /// <summary>Every agent's state in one of <see cref="Starts"/>.</summary>
    public virtual int[] Start(string start, SeededRandom random)
    {
        Func<int, int> stateOf = start switch
        {
            Starts.Cold => _ => rules.PowerOnState,
            Starts.Random => _ => random.Below(rules.StateCount),
            Starts.SameRank => _ => StateWithRank(1),
            Starts.MissingRank => agent => agent == 0 ? StateAwaitingLastRank : StateWithRank(agent + 1),
            Starts.Leader => agent => agent == 0 ? StateWithRank(1) : rules.PowerOnState,
            _ => throw new InputException($"--start: unknown start '{start}'. {Spelling.Advise(start, Starts.All)}"),
        };

        if (!IsSelfStabilizing && start != Starts.Cold)
        {
            throw new InputException($"--start {start}: {name} is not self-stabilizing, and runs from its own initial state only. Use --start cold.");
        }

        int[] states = new int[N];
        for (int agent = 0; agent < N; agent++)
        {
            states[agent] = stateOf(agent);
        }

        return states;
    }

    /// <summary>As <see cref="FirmwareRecipe.Construction"/>, for a variable n. Null if there is none.</summary>
    internal virtual string? ConstructionForAnySize(ProtocolChoice choice) => null;

    protected virtual int StateWithRank(int rank) => rank - 1;
}
