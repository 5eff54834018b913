using System.Numerics;

namespace SwarmRank.Verification;

/// <summary>A set of configuration numbers, at one bit each.</summary>
internal sealed class ConfigurationSet(long capacity)
{
    public const int WordBits = 64;

    public ulong[] Words { get; } = new ulong[(capacity + WordBits - 1) / WordBits];

    public static bool Contains(ulong[] words, long number) => (words[number >> 6] >> (int)number & 1) != 0;

    public bool Contains(long number) => Contains(Words, number);

    public void Add(long number) => Words[number >> 6] |= 1UL << (int)number;

    public void Remove(long number) => Words[number >> 6] &= ~(1UL << (int)number);

    public long Count() => Words.Sum(word => (long)BitOperations.PopCount(word));

    public long? FirstAlsoIn(ConfigurationSet other)
    {
        foreach (long number in this)
        {
            if (other.Contains(number))
            {
                return number;
            }
        }

        return null;
    }

    public ConfigurationSet Copy()
    {
        ConfigurationSet copy = new(capacity);
        Words.CopyTo(copy.Words, 0);
        return copy;
    }

    /// <summary>Takes the other set's members out of this one.</summary>
    public ConfigurationSet Subtract(ConfigurationSet other)
    {
        for (int word = 0; word < Words.Length; word++)
        {
            Words[word] &= ~other.Words[word];
        }

        return this;
    }

    /// <summary>Turns this set into the configurations that it lacks.</summary>
    public ConfigurationSet Invert()
    {
        for (int word = 0; word < Words.Length; word++)
        {
            Words[word] = ~Words[word];
        }

        Words[^1] &= ulong.MaxValue >> (int)-capacity;
        return this;
    }

    public Cursor GetEnumerator() => InWords(0, Words.Length);

    /// <summary>The members in words <paramref name="from"/> up to <paramref name="to"/>, ascending.</summary>
    public Cursor InWords(int from, int to) => new(Words, from, Math.Min(to, Words.Length));

    internal struct Cursor(ulong[] words, int from, int to)
    {
        private int _word = from - 1;
        private ulong _bits;

        public long Current { get; private set; }

        public readonly Cursor GetEnumerator() => this;

        public bool MoveNext()
        {
            while (_bits == 0)
            {
                if (++_word >= to)
                {
                    return false;
                }

                _bits = words[_word];
            }

            Current = (long)_word * WordBits + BitOperations.TrailingZeroCount(_bits);
            _bits &= _bits - 1;
            return true;
        }
    }
}
