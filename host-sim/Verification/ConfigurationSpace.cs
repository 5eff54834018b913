using System.Runtime.CompilerServices;

namespace SwarmRank.Verification;

/// <summary>
/// Numbers the multisets of n states from 0, with no gaps, by the combinatorial number system. Agents are anonymous, so a
/// multiset is all that there is to know of a swarm, and its number is all that needs storing.
/// </summary>
internal sealed class ConfigurationSpace
{
    private readonly int _stateCount;

    /// <summary>At place · stateCount + state: what that state adds to the number when it is in that place of the sorted states.</summary>
    private readonly long[] _terms;

    public ConfigurationSpace(int n, int stateCount)
    {
        N = n;
        _stateCount = stateCount;
        _terms = new long[n * stateCount];
        for (int place = 0; place < n; place++)
        {
            for (int state = 1; state < stateCount; state++)
            {
                int at = place * stateCount + state;
                _terms[at] = _terms[at - 1] + (place == 0 ? 1 : _terms[at - stateCount]);
            }
        }

        Count = NumberOf(Enumerable.Repeat(stateCount - 1, n)) + 1;
    }

    public int N { get; }

    public long Count { get; }

    public long NumberOf(IEnumerable<int> states) => states.Order().Select((state, place) => _terms[place * _stateCount + state]).Sum();

    /// <summary>The number of the sorted states <paramref name="others"/> together with two more, low ≤ high.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public long NumberOf(ReadOnlySpan<int> others, int low, int high)
    {
        long[] terms = _terms;
        int stride = _stateCount;
        long number = 0;
        int row = 0;
        foreach (int other in others)
        {
            // One step of a merge: the least of the three takes this place, and the other two carry on.
            number += terms[row + Math.Min(other, low)];
            int middle = Math.Max(other, low);
            low = Math.Min(middle, high);
            high = Math.Max(middle, high);
            row += stride;
        }

        return number + terms[row + low] + terms[row + stride + high];
    }

    public int[] StatesOf(long number)
    {
        int[] states = new int[N];
        Seek(number, states);
        return states;
    }

    /// <summary>Fills in a configuration's sorted states. It is quickest when <paramref name="states"/> holds those of a number nearby.</summary>
    public void Seek(long number, Span<int> states)
    {
        for (int place = N - 1; place > 0; place--)
        {
            ReadOnlySpan<long> terms = _terms.AsSpan(place * _stateCount, _stateCount);
            int state = states[place];
            if (terms[state] > number || (state + 1 < terms.Length && terms[state + 1] <= number))
            {
                int found = terms.BinarySearch(number);
                states[place] = state = found >= 0 ? found : ~found - 1;
            }

            number -= terms[state];
        }

        states[0] = (int)number;
    }
}
