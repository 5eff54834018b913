namespace SwarmRank.Protocol.Stable;

/// <summary>
/// The counters of <c>--constants tuned</c> for a swarm of n: a rule fitted to what <c>swarmrank tune</c> finds within the states of
/// the paper's constants. It spends on a long timer what the paper spends on the leader's wait.
/// </summary>
public static class TunedCounters
{
    /// <summary>The paper's W.</summary>
    public static int Wait(int n) => n <= 4 ? 1 : (3 * PopulationProtocol.CeilLog2(n) + 2) / 4;

    /// <summary>The paper's L.</summary>
    public static int Live(int n) => n <= 2 ? 3 : n <= 4 ? 12 : 13 * PopulationProtocol.CeilLog2(n) / 2;

    /// <summary>The paper's D.</summary>
    public static int Delay(int n) => PopulationProtocol.CeilLog2(n);

    /// <summary>The paper's R.</summary>
    public static int Reset(int n) => n <= 2 ? 1 : n <= 4 ? 3 : 7 * PopulationProtocol.CeilLog2(n) / 3;
}
