using SwarmRank.Protocol;

namespace SwarmRank.Verification;

/// <summary>An initiator's and a responder's state, before and after the firmware's transition.</summary>
internal readonly record struct Interaction(int U, int V, int NextU, int NextV)
{
    public bool IsIdle => U == NextU && V == NextV;

    public static Interaction Of(PopulationProtocol rules, int u, int v)
    {
        (int nextU, int nextV) = (u, v);
        rules.Interact(ref nextU, ref nextV);
        return new Interaction(u, v, nextU, nextV);
    }

    /// <summary>Every ordered pair of these states, a state with itself included.</summary>
    public static IEnumerable<Interaction> Among(PopulationProtocol rules, int[] states)
    {
        foreach (int u in states)
        {
            foreach (int v in states)
            {
                yield return Of(rules, u, v);
            }
        }
    }
}
