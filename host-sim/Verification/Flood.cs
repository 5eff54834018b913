using SwarmRank.Experiments;

namespace SwarmRank.Verification;

/// <summary>Breadth-first search over numbered configurations, on every core, in three bits a configuration.</summary>
internal sealed class Flood(ConfigurationSpace space, MoveTable moves, Runner runner)
{
    private const int WordsPerTask = 1024;

    /// <summary>Everything that the moves lead to from <paramref name="sources"/>, those included.</summary>
    /// <param name="onLevel">Gets the count so far, after each level.</param>
    public ConfigurationSet From(IEnumerable<long> sources, Action<long> onLevel)
    {
        ConfigurationSet reached = new(space.Count), level = new(space.Count), next = new(space.Count);
        foreach (long source in sources)
        {
            next.Add(source);
        }

        int tasks = (reached.Words.Length + WordsPerTask - 1) / WordsPerTask;
        for (long total = 0, before = -1; ;)
        {
            (level, next, before) = (next, level, total);
            runner.For(tasks, task => Interlocked.Add(ref total, Absorb(task * WordsPerTask, level, reached, next)));
            if (total == before)
            {
                return reached;
            }

            onLevel(total);
            runner.For(tasks, task => Expand(task * WordsPerTask, level, new Marker(reached.Words, next.Words)));
        }
    }

    /// <summary>Adds a stretch of the level to what is reached, and clears that stretch of the next.</summary>
    private static long Absorb(int firstWord, ConfigurationSet level, ConfigurationSet reached, ConfigurationSet next)
    {
        long added = 0;
        for (int word = firstWord; word < Math.Min(firstWord + WordsPerTask, level.Words.Length); word++)
        {
            added += (long)ulong.PopCount(level.Words[word]);
            reached.Words[word] |= level.Words[word];
            next.Words[word] = 0;
        }

        return added;
    }

    private void Expand(int firstWord, ConfigurationSet level, Marker marker)
    {
        Span<int> states = stackalloc int[space.N];
        Span<int> others = stackalloc int[space.N - 2];
        foreach (long number in level.InWords(firstWord, firstWord + WordsPerTask))
        {
            space.Seek(number, states);
            moves.VisitNeighbours(states, others, ref marker);
        }
    }

    /// <summary>Nothing writes to what is reached during a level, so the cores share it in their caches.</summary>
    private readonly struct Marker(ulong[] reached, ulong[] next) : INeighbourVisitor
    {
        public void Visit(long number)
        {
            if (!ConfigurationSet.Contains(reached, number) && !ConfigurationSet.Contains(next, number))
            {
                Interlocked.Or(ref next[number >> 6], 1UL << (int)number);
            }
        }
    }
}
