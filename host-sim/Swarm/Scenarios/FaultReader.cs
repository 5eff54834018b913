using SwarmRank.Core.Input;
using SwarmRank.Core.Protocols;
using SwarmRank.Swarm.Trials;

namespace SwarmRank.Swarm.Scenarios;

/// <summary>Reads a scenario's [[fault]] tables, and refuses a timeline that cannot be played.</summary>
internal sealed class FaultReader(RunPlan plan)
{
    private static readonly string[] CommonKeys = ["kind", "at", "after", "after-stable"];

    private static readonly Dictionary<FaultKind, string[]> KeysByKind = new()
    {
        [FaultKind.Corrupt] = ["board", "boards", "state"],
        [FaultKind.Reboot] = ["board", "boards"],
        [FaultKind.Remove] = ["board", "boards"],
        [FaultKind.Add] = ["board", "boards"],
        [FaultKind.Partition] = ["groups"],
        [FaultKind.Heal] = [],
        [FaultKind.Loss] = ["loss"],
        [FaultKind.Link] = ["from", "to", "loss"],
        [FaultKind.Address] = ["board", "boards", "same-as"],
    };

    /// <summary>Boards that count themselves can be joined by more than started.</summary>
    private int HighestBoard => plan.Auto is null ? plan.N : RunPlan.MaxBoards;

    public static int ReadState(TomlValue value, ProtocolModel model)
    {
        string text = value.Text();
        return value.Located(() => model.Parse(text));
    }

    public IReadOnlyList<Fault> Read(TomlValue tables)
    {
        List<(Fault Fault, TomlSection Table)> timeline = [.. tables.Sections().Select(table => (ReadFault(table), table))];
        if (timeline.All(entry => entry.Fault.Anchor == FaultAnchor.Start))
        {
            timeline = [.. timeline.OrderBy(entry => entry.Fault.Seconds)];
        }

        HashSet<int> removed = [.. Enumerable.Range(plan.N, HighestBoard - plan.N)];
        foreach ((Fault fault, TomlSection table) in timeline)
        {
            CheckPlayable(fault, table, removed);
        }

        int boards = (plan with { Faults = [.. timeline.Select(entry => entry.Fault)] }).Boards;
        foreach ((Fault fault, TomlSection table) in timeline)
        {
            int highest = fault.Groups.SelectMany(group => group).Concat(fault.From ?? []).Concat(fault.To ?? []).Append(fault.SameAs).Max();
            if (highest >= boards)
            {
                throw table.Error($"board {highest + 1} is never on: {plan.N} boards start, and no fault adds it.");
            }
        }

        return [.. timeline.Select(entry => entry.Fault)];
    }

    private void CheckPlayable(Fault fault, TomlSection table, HashSet<int> removed)
    {
        if (fault.Anchor == FaultAnchor.Stability && plan.Auto is null && removed.Count > 0)
        {
            throw table.Error($"the swarm cannot be stable while board {removed.Min() + 1} is removed. Time this fault with 'after' or 'at'.");
        }

        foreach (int board in fault.Boards)
        {
            if (removed.Contains(board) != (fault.Kind == FaultKind.Add))
            {
                throw table.Error(fault.Kind == FaultKind.Add
                    ? $"board {board + 1} has not been removed, so it cannot be added back."
                    : board < plan.N ? $"board {board + 1} is removed at this point. Add it back first."
                    : $"board {board + 1} is not on at this point, since {plan.N} start. Add it first.");
            }

            if (!removed.Remove(board) && fault.Kind == FaultKind.Remove)
            {
                removed.Add(board);
            }
        }
    }

    private static (FaultAnchor Anchor, double Seconds) ReadTime(TomlSection table)
    {
        (FaultAnchor Anchor, TomlValue? Value)[] choices =
            [(FaultAnchor.Start, table["at"]), (FaultAnchor.PreviousFault, table["after"]), (FaultAnchor.Stability, table["after-stable"])];
        return choices.Where(choice => choice.Value is not null).ToList() is [(FaultAnchor anchor, { } value)]
            ? (anchor, value.Number(0, RunPlan.MaxSeconds))
            : throw table.Error("a fault needs exactly one of 'at', 'after' and 'after-stable', in seconds.");
    }

    private Fault ReadFault(TomlSection table)
    {
        table.AllowOnly([.. CommonKeys, .. KeysByKind.Values.SelectMany(keys => keys).Distinct()]);
        string name = table.Required("kind").Choice(KeysByKind.Keys.Select(FaultKinds.NameOf));
        FaultKind kind = Enum.Parse<FaultKind>(name, ignoreCase: true);
        if (KeysByKind.Values.SelectMany(keys => keys).Except(KeysByKind[kind]).Select(key => table[key]).FirstOrDefault(value => value is not null) is { } stray)
        {
            throw stray.Error($"a fault of kind '{name}' takes no '{stray.Key}'.");
        }

        (FaultAnchor anchor, double seconds) = ReadTime(table);
        Fault fault = new(kind, anchor, seconds);
        return kind switch
        {
            FaultKind.Heal => fault,
            FaultKind.Loss => fault with { Loss = table.Required("loss").Number(0, 1) },
            FaultKind.Link => ReadLink(fault, table),
            FaultKind.Address => fault with { Boards = ReadTargets(table), SameAs = table.Required("same-as").Integer(1, HighestBoard) - 1 },
            FaultKind.Partition => fault with { Groups = ReadGroups(table.Required("groups")) },
            _ => fault with { Boards = ReadTargets(table), State = table["state"] is { } state ? ReadState(state, plan.Model) : null },
        };
    }

    private Fault ReadLink(Fault fault, TomlSection table)
    {
        fault = fault with { From = ReadEnd(table["from"]), To = ReadEnd(table["to"]), Loss = table.Required("loss").Number(0, 1) };
        return fault is { From: [int from], To: [int to] } && from == to
            ? throw table.Required("to").Error($"board {to + 1} has no link to itself. Name another board in 'from' or 'to'.")
            : fault;

        int[]? ReadEnd(TomlValue? end) => end is null ? null : end.Content is List<TomlValue> ? ReadBoards(end, []) : [end.Integer(1, HighestBoard) - 1];
    }

    private int[] ReadTargets(TomlSection table) => (table["board"], table["boards"]) switch
    {
        ({ } one, null) => [one.Integer(1, HighestBoard) - 1],
        (null, { } several) => ReadBoards(several, []),
        _ => throw table.Error("this fault needs either 'board' or 'boards'."),
    };

    private int[][] ReadGroups(TomlValue groups)
    {
        if (groups.List().Count == 0 || groups.List().Any(group => group.Content is not List<TomlValue>))
        {
            throw groups.Error("'groups' must be a list of lists of boards, as in [[1, 2], [3, 4]].");
        }

        HashSet<int> seen = [];
        return [.. groups.List().Select(group => ReadBoards(group, seen))];
    }

    private int[] ReadBoards(TomlValue list, HashSet<int> seen) => list.List().Count == 0
        ? throw list.Error($"'{list.Key}' has an empty list. Name at least one board.")
        : [.. list.List().Select(item => item.Integer(1, HighestBoard) is var number && seen.Add(number) ? number - 1 : throw item.Error($"board {number} is named twice."))];
}
