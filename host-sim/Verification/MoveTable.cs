using System.Runtime.CompilerServices;
using SwarmRank.Protocol;

namespace SwarmRank.Verification;

/// <summary>Takes a configuration's neighbours one by one. A struct, so that the call is inlined.</summary>
internal interface INeighbourVisitor
{
    void Visit(long number);
}

/// <summary>
/// What a protocol's transition makes of every unordered pair of states, or the reverse. A pair has one move for each of
/// its two orders that changes it, so all moves out of a configuration are equally likely.
/// </summary>
internal sealed class MoveTable
{
    /// <summary>Keeps every ordered pair's place within 32 bits.</summary>
    public const int MaxStates = 1 << 15;

    /// <summary>For each ordered pair of states: a move, and half of an unordered pair's offset.</summary>
    public const int BytesPerPair = 6;

    private readonly ConfigurationSpace _space;
    private readonly int[] _offsets;
    private readonly Pair[] _moves;

    /// <param name="rules">Its state set must be closed.</param>
    public MoveTable(ConfigurationSpace space, PopulationProtocol rules, bool backward)
    {
        _space = space;
        _offsets = new int[Pair.PlaceOf(0, rules.StateCount) + 1];
        ForEachMove(rules, backward, (from, _) => _offsets[from.Place]++);
        for (int place = 1; place < _offsets.Length; place++)
        {
            _offsets[place] += _offsets[place - 1];
        }

        // Each list fills from its end, which leaves its offset at its start.
        Pair[] moves = _moves = new Pair[_offsets[^1]];
        ForEachMove(rules, backward, (from, to) => moves[--_offsets[from.Place]] = to);
    }

    /// <summary>Visits the result of every move out of the sorted <paramref name="states"/>. <paramref name="others"/> is room for n - 2 states.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void VisitNeighbours<TVisitor>(ReadOnlySpan<int> states, Span<int> others, ref TVisitor visitor)
        where TVisitor : struct, INeighbourVisitor
    {
        for (int first = 0; first < states.Length - 1; first++)
        {
            // Others holds all but first and second. Moving second on by one changes one of them.
            for (int place = 0; place < others.Length; place++)
            {
                others[place] = states[place < first ? place : place + 2];
            }

            for (int second = first + 1; second < states.Length; second++)
            {
                if (second > first + 1)
                {
                    others[second - 2] = states[second - 1];
                }

                int pair = Pair.PlaceOf(states[first], states[second]);
                for (int move = _offsets[pair], end = _offsets[pair + 1]; move < end; move++)
                {
                    Pair to = _moves[move];
                    visitor.Visit(_space.NumberOf(others, to.Low, to.High));
                }
            }
        }
    }

    private static void ForEachMove(PopulationProtocol rules, bool backward, Action<Pair, Pair> take)
    {
        foreach (Interaction interaction in Interaction.Among(rules, [.. Enumerable.Range(0, rules.StateCount)]))
        {
            Pair before = Pair.Of(interaction.U, interaction.V);
            Pair after = Pair.Of(interaction.NextU, interaction.NextV);

            // Two agents in one state can still meet in either order.
            for (int orders = before == after ? 0 : interaction.U == interaction.V ? 2 : 1; orders > 0; orders--)
            {
                take(backward ? after : before, backward ? before : after);
            }
        }
    }

    private readonly record struct Pair(ushort Low, ushort High)
    {
        public int Place => PlaceOf(Low, High);

        public static Pair Of(int a, int b) => new((ushort)Math.Min(a, b), (ushort)Math.Max(a, b));

        public static int PlaceOf(int low, int high) => (high * (high + 1) >> 1) + low;
    }
}
