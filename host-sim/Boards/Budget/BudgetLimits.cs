using SwarmRank.Core;
using SwarmRank.Core.Keys;
using SwarmRank.Core.Protocols;
using SwarmRank.Link;
using SwarmRank.Protocol;

namespace SwarmRank.Boards.Budget;

/// <summary>What a swarm must fit: a number of states, a board's heap, both or neither.</summary>
internal sealed record BudgetLimits(long? MaxStates, BoardProfile? Board, string? Radio, PairingKind Pairing = PairingKind.Uniform)
{
    /// <summary>Constants that vary with n can make a larger swarm cheaper, so the search looks this far past where bisection stops.</summary>
    private const int LookAhead = 256;

    /// <summary>For boards that count themselves. Each size is then a <c>--max-boards</c>.</summary>
    public AutoSizing? Auto { get; init; }

    public SwarmKey? Key { get; init; }

    public bool IsAny => MaxStates is not null || Board is not null;

    public int MaxSize => Board is null && Auto is null ? PopulationProtocol.MaxAgents : EncounterLink.MaxBoards;

    public SwarmBudget Assess(ProtocolModel model)
    {
        if (model.N > MaxSize)
        {
            throw new InputException($"-n: with {(Board is null ? "--auto" : "--board")} it must be at most {MaxSize}, the most boards that the link can hold, not {model.N}.");
        }

        if (Board is not null && model.Firmware is null)
        {
            throw new InputException($"--board: '{model.Name}' runs in the simulator only. Leave --board out, or choose another --protocol.");
        }

        NodeSetup nodes = new(model) { Auto = Auto?.UpTo(model.N), Pairing = Pairing, Key = Key };
        FirmwareMemory? memory = Board is null ? null : FirmwareMemory.Of(nodes, Board, Radio ?? Board.Radios[0]);
        bool isOver = model.Rules.StateCount > MaxStates || memory?.Total > Board?.HeapSize;
        return new SwarmBudget(model.N, model.Multipliers, model.Rules.StateCount, model.StateGroups, memory, IsAny ? !isOver : null);
    }

    /// <summary>The largest n that fits, or null when there is none.</summary>
    public int? LargestSwarm(ProtocolChoice protocol)
    {
        (int fits, int over) = (PopulationProtocol.MinAgents - 1, MaxSize + 1);
        while (over - fits > 1)
        {
            int middle = fits + ((over - fits) / 2);
            (fits, over) = Fits(protocol, middle) ? (middle, over) : (fits, middle);
        }

        for (int n = Math.Min(MaxSize, fits + LookAhead); n >= PopulationProtocol.MinAgents; n--)
        {
            if (Fits(protocol, n))
            {
                return n;
            }
        }

        return null;
    }

    /// <summary>Why a swarm outgrows the board's heap and what would fit, or null if it does not.</summary>
    /// <param name="n">The fixed size, or the largest.</param>
    public string? DescribeShortfall(ProtocolChoice protocol, int n)
    {
        ProtocolModel model = protocol.Build(n);
        if (Board is null || Assess(model) is not { Fits: false, Memory: { } memory })
        {
            return null;
        }

        string[] remedies =
        [
            .. LargestSwarm(protocol) is { } largest ? [$"{(Auto is null ? "-n" : "--max-boards")} {largest} or fewer"] : Array.Empty<string>(),
            .. Board.Radios.Where(other => (this with { Radio = other }).Assess(model).Fits == true).Select(other => $"--radio {other}"),
            "a board with PSRAM",
        ];
        return $"{n} boards on the {Radio} radio need {memory.Total:N0} bytes of heap each, and {Board.Name} has {Board.HeapSize:N0}. What would fit: {string.Join(", or ", remedies)}.";
    }

    private bool Fits(ProtocolChoice protocol, int n)
    {
        try
        {
            return Assess(protocol.Build(n)).Fits != false;
        }
        catch (InputException)
        {
            return false; // The protocol does not exist at this size.
        }
    }
}
