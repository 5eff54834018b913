using SwarmRank.Protocol;

namespace SwarmRank.Verification;

/// <summary>Finds the fewest interactions that take the cold start into a trap.</summary>
internal static class TrapTracer
{
    /// <summary>Parents cost far more than a bit each, so the search gives up past this many configurations.</summary>
    private const int MaxVisited = 200_000;

    public static Trap? Trace(PopulationProtocol rules, ConfigurationSpace space, ConfigurationSet trapped)
    {
        long cold = space.NumberOf(Enumerable.Repeat(rules.PowerOnState, space.N));
        Dictionary<long, (long Parent, Interaction Step)> arrivals = new() { [cold] = default };
        Queue<long> queue = new([cold]);
        while (arrivals.Count < MaxVisited && queue.TryDequeue(out long number))
        {
            int[] states = space.StatesOf(number);
            if (trapped.Contains(number))
            {
                Stack<Interaction> path = [];
                for (; number != cold; number = arrivals[number].Parent)
                {
                    path.Push(arrivals[number].Step);
                }

                return new Trap(states, [.. path]);
            }

            for (int initiator = 0; initiator < states.Length; initiator++)
            {
                foreach (int responder in Enumerable.Range(0, states.Length).Except([initiator]))
                {
                    Interaction step = Interaction.Of(rules, states[initiator], states[responder]);
                    int[] after = [.. states];
                    (after[initiator], after[responder]) = (step.NextU, step.NextV);
                    long next = space.NumberOf(after);
                    if (arrivals.TryAdd(next, (number, step)))
                    {
                        queue.Enqueue(next);
                    }
                }
            }
        }

        return null;
    }
}
