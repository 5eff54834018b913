using SwarmRank.Core;
using SwarmRank.Swarm.Trials;

namespace SwarmRank.Swarm.Live;

/// <summary>Turns a visitor's order into a fault, and refuses one that a scenario could not replay.</summary>
internal sealed class Meddling(RunPlan plan, SwarmTrial trial)
{
    /// <summary>So many of the longest kind still make a scenario of a size that can be opened.</summary>
    public const int MaxFaults = 500;

    /// <summary>Null if a board can be added.</summary>
    public string? WhyNoBoardCanBeAdded => NextToAdd is not null ? null
        : plan.Auto is null ? $"These boards are set up for exactly {plan.N}. Run with --auto to add more."
        : plan.Seats >= plan.Auto.MaxBoards ? $"The boards have room for {plan.Auto.MaxBoards} (--max-boards), and all are on."
        : $"All {plan.Seats} boards of this run are on. Start with a larger -n for more.";

    private Saboteur Saboteur => trial.Saboteur;

    /// <summary>A new board while there is one, and then one that was unplugged.</summary>
    private int? NextToAdd => Saboteur.BoardsInUse < plan.Seats ? Saboteur.BoardsInUse : Saboteur.EachBoard.Where(board => !Saboteur.IsOn(board)).Cast<int?>().FirstOrDefault();

    /// <exception cref="InputException">It cannot be done now.</exception>
    public Fault FaultFor(Order order)
    {
        if (trial.Timeline.Improvised >= MaxFaults)
        {
            throw new InputException($"A run takes {MaxFaults} faults from the page. Save it if you like, and restart.");
        }

        return order.Action switch
        {
            OrderKind.Corrupt when !plan.Nodes.Allows(plan.Model.N) => throw new InputException("More boards started than --max-boards allows, so they cannot be given states."),
            OrderKind.Corrupt => Now(FaultKind.Corrupt) with { Boards = [BoardOf(order, mustBeOn: true)] },
            OrderKind.Reboot => Now(FaultKind.Reboot) with { Boards = [BoardOf(order, mustBeOn: true)] },
            OrderKind.Unplug => Now(FaultKind.Remove) with { Boards = [BoardOf(order, mustBeOn: true)] },
            OrderKind.Plug => Now(FaultKind.Add) with { Boards = [BoardOf(order, mustBeOn: false)] },
            OrderKind.Add => Now(FaultKind.Add) with { Boards = [NextToAdd ?? throw new InputException(WhyNoBoardCanBeAdded!)] },
            OrderKind.Split => Now(FaultKind.Partition) with { Groups = [FirstHalf()] },
            OrderKind.Join => Saboteur.IsSplit ? Now(FaultKind.Heal) : throw new InputException("The swarm is not split."),
            OrderKind.Loss => Now(FaultKind.Loss) with { Loss = order.Value is >= 0 and <= 1 ? order.Value.Value : throw new InputException("The loss must be a 'value' from 0 to 1.") },
            _ => throw new ArgumentOutOfRangeException(nameof(order)),
        };
    }

    private Fault Now(FaultKind kind) => new(kind, FaultAnchor.Start, trial.Seconds);

    private int BoardOf(Order order, bool mustBeOn) =>
        order.Board is not { } number || number < 1 || number > Saboteur.BoardsInUse ? throw new InputException($"Name a 'board' from 1 to {Saboteur.BoardsInUse}.")
        : Saboteur.IsOn(number - 1) != mustBeOn ? throw new InputException($"Board {number} is {(mustBeOn ? "unplugged" : "on already")}.")
        : number - 1;

    private int[] FirstHalf() => Saboteur.BoardsThatAreOn.ToArray() is { Length: >= 2 } on
        ? on[..(on.Length / 2)]
        : throw new InputException("A split needs two boards that are on.");
}
