using Spectre.Console;
using SwarmRank.Boards;
using SwarmRank.Boards.Budget;
using SwarmRank.Cli.Shell;
using SwarmRank.Core.Protocols;

namespace SwarmRank.Cli.Budget;

/// <summary>Budgets as tables, one n after another, and then the verdict.</summary>
internal sealed class BudgetView(Terminal terminal, BudgetLimits limits)
{
    public void Print(string protocol, SwarmBudget[] budgets, int? largest)
    {
        foreach (SwarmBudget budget in budgets)
        {
            string constants = budget.Constants.ToString() is { Length: > 0 } text ? $" ({text})" : "";
            terminal.Results.MarkupLineInterpolated($"[bold]n = {budget.N}[/], {protocol}{constants}");
            terminal.Results.Write(StateTable(budget));
            if (budget.Memory is { } memory)
            {
                terminal.Results.Write(MemoryTable(memory, limits.Board!));
            }
        }

        if (budgets.Where(budget => budget.Overhead > budget.N).MaxBy(budget => budget.N) is { } topHeavy)
        {
            terminal.Out.WriteLine(
                $"At n = {topHeavy.N} the overhead, {topHeavy.Overhead:N0} states, is larger than n itself."
                + (protocol == StableModel.ProtocolName ? " That is so at all demo sizes: the protocol saves states only in large swarms." : ""));
        }

        foreach (SwarmBudget budget in budgets.Where(budget => budget.Fits is not null))
        {
            terminal.Out.WriteLine($"n = {budget.N} {(budget.Fits == true ? "fits" : "is over budget")}: {string.Join("; ", Comparisons(budget))}.");
        }

        if (limits.IsAny)
        {
            string ceiling = largest == limits.MaxSize ? $", which is the most that the {(limits is { Board: null, Auto: null } ? "protocol" : "link")} takes" : "";
            terminal.Out.WriteLine(largest is null ? "No n fits." : $"The largest {(limits.Auto is null ? "n" : "--max-boards")} that fits is {largest}{ceiling}.");
        }
    }

    private static Table StateTable(SwarmBudget budget)
    {
        bool hasPaper = budget.PaperStates is not null;
        Table table = Tables.Plain(hasPaper ? ["States", "Ours", "Paper, field by field"] : ["States", "Ours"]);
        foreach (StateGroup group in budget.Groups)
        {
            AddRow(group.Name, group.States, group.PaperStates);
        }

        AddRow("total", budget.States, budget.PaperStates);
        AddRow("overhead (total - n)", budget.Overhead, budget.PaperStates - budget.N);
        AddRow("bits", budget.Bits, budget.PaperStates is { } paper ? long.Log2(paper - 1) + 1 : null);
        return table;

        void AddRow(string name, long ours, long? papers) =>
            table.AddRow(hasPaper ? [name.EscapeMarkup(), $"{ours:N0}", $"{papers:N0}"] : (string[])[name.EscapeMarkup(), $"{ours:N0}"]);
    }

    private Table MemoryTable(FirmwareMemory memory, BoardProfile board) => Tables.Plain($"Heap on {board.Title}", "Bytes")
        .AddRow("protocol: state", $"{memory.State:N0}")
        .AddRow("protocol: constants", $"{memory.Rules:N0}")
        .AddRow("link: frames and peers", $"{memory.Link:N0}")
        .AddRow($"{limits.Radio} radio: peers", $"{memory.Radio:N0}")
        .AddRow("LED, button, saved rank", $"{memory.Node:N0}")
        .AddRow("runtime, libraries, drivers", $"{memory.Runtime:N0}")
        .AddRow("total", $"{memory.Total:N0}");

    private IEnumerable<string> Comparisons(SwarmBudget budget)
    {
        if (limits.MaxStates is { } maxStates)
        {
            yield return $"{budget.States:N0} states ({budget.Bits} bits) against a limit of {maxStates:N0}";
        }

        if (budget.Memory is { } memory)
        {
            yield return $"{memory.Total:N0} bytes against a heap of {limits.Board!.HeapSize:N0}";
        }
    }
}
