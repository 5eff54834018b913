using SwarmRank.Core.Protocols;
using SwarmRank.Protocol;

namespace SwarmRank.Boards.Budget;

/// <summary>What one agent must be able to remember in a swarm of n.</summary>
/// <param name="Memory">Null without a board.</param>
/// <param name="Fits">Null without a limit.</param>
internal sealed record SwarmBudget(int N, Multipliers Constants, int States, IReadOnlyList<StateGroup> Groups, FirmwareMemory? Memory, bool? Fits)
{
    /// <summary>The states beyond the n ranks.</summary>
    public int Overhead => States - N;

    public int Bits => PopulationProtocol.CeilLog2(States);

    /// <summary>The paper's product of fields, or null where it gives none.</summary>
    public long? PaperStates => Groups.All(group => group.PaperStates is not null) ? Groups.Sum(group => group.PaperStates) : null;
}
