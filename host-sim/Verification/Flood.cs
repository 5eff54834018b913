using SwarmRank.Experiments;

namespace SwarmRank.Verification;

/// <summary>Breadth-first search over numbered configurations, on every core, in three bits a configuration.</summary>
internal sealed class Flood(ConfigurationSpace space, MoveTable moves, Runner runner)
{
    private const int WordsPerTask = 1024;

    /// <summary>Everything that the moves lead to from <paramref name="sources"/>, those included.</summary>
    /// <param name="onProgress">Gets how many have had their moves followed, which is the work. It is called often, by one thread at a time.</param>
    public ConfigurationSet From(IEnumerable<long> sources, Action<long> onProgress)
    {
        ConfigurationSet reached = new(space.Count), level = new(space.Count), next = new(space.Count);
        foreach (long source in sources)
        {
            next.Add(source);
        }

        int tasks = (reached.Words.Length + WordsPerTask - 1) / WordsPerTask;
        Lock gate = new();
        long visited = 0;
        for (long total = 0, before = -1; ;)
        {
            (level, next, before) = (next, level, total);
            runner.For(tasks, task => Interlocked.Add(ref total, Absorb(task * WordsPerTask, level, reached, next)));
            if (total == before)
            {
                return reached;
            }

            runner.For(tasks, task =>
            {
                if (Expand(task * WordsPerTask, level, new Marker(reached.Words, next.Words)) is > 0 and int count)
                {
                    lock (gate)
                    {
                        onProgress(visited += count);
                    }
                }
            });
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

    /// <summary>Follows the moves from a stretch of the level, and counts its members.</summary>
    private int Expand(int firstWord, ConfigurationSet level, Marker marker)
    {
        Span<int> states = stackalloc int[space.N];
        Span<int> others = stackalloc int[space.N - 2];
        int count = 0;
        foreach (long number in level.InWords(firstWord, firstWord + WordsPerTask))
        {
            space.Seek(number, states);
            moves.VisitNeighbours(states, others, ref marker);
            count++;
        }

        return count;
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
