using System.Runtime.InteropServices;
using SwarmRank.Experiments;

namespace SwarmRank.Verification;

/// <summary>
/// Solves x = cost + Px by Gauss-Seidel sweeps, where P is one interaction under the uniform scheduler. With a cost of 1,
/// x is the mean time to absorption; with 0, its probability. After a sweep, no equation is off by more than the largest
/// change in that sweep.
/// </summary>
/// <remarks>
/// P is too large to store. All cores write out its next few rows, which is most of the work, and then one applies them
/// in order: so every digit is the same at any thread count.
/// </remarks>
internal sealed class ChainSolver(ConfigurationSpace space, MoveTable moves, Runner runner)
{
    public const int BytesPerConfiguration = sizeof(double) + sizeof(float);

    private const int WordsPerBatch = 64;
    private const int BatchesAtOnce = 16;
    private const int MaxSweeps = 5000;

    private readonly float[] _changes = new float[space.Count];

    /// <summary>Each holds rows: a configuration, how many moves it has, and where they lead.</summary>
    private readonly List<int>[] _batches = [.. Enumerable.Range(0, BatchesAtOnce).Select(_ => new List<int>())];

    /// <summary>Boundary values and first guesses going in, and the solution coming out.</summary>
    public double[] Values { get; } = new double[space.Count];

    /// <summary>False if the values did not settle. Each unknown must be able to reach a configuration that is not one.</summary>
    /// <param name="onSweep">Gets the largest change of each sweep.</param>
    public bool Solve(ConfigurationSet unknowns, double cost, double tolerance, Action<double> onSweep)
    {
        GeometricTail tail = new();
        SweepTotals totals = default;

        // Past this, rounding alone exceeds the tolerance.
        double mostValues = unknowns.Count() * tolerance / GeometricTail.RoundingError;
        for (int sweep = 0; sweep < MaxSweeps && totals.Values <= mostValues; sweep++)
        {
            totals = Sweep(unknowns, cost * space.N * (space.N - 1));
            onSweep(totals.LargestChange);
            if (totals.LargestChange <= tolerance)
            {
                return true;
            }

            if (tail.After(totals) is { } factor)
            {
                foreach (long number in unknowns)
                {
                    Values[number] += factor * _changes[number];
                }
            }
        }

        return false;
    }

    private SweepTotals Sweep(ConfigurationSet unknowns, double costOfAllPairs)
    {
        SweepTotals totals = default;
        for (int word = 0; word < unknowns.Words.Length; word += BatchesAtOnce * WordsPerBatch)
        {
            int batches = Math.Min(BatchesAtOnce, (unknowns.Words.Length - word + WordsPerBatch - 1) / WordsPerBatch);
            runner.For(batches, batch => WriteRows(unknowns, word + batch * WordsPerBatch, _batches[batch]));
            for (int batch = 0; batch < batches; batch++)
            {
                totals = Apply(CollectionsMarshal.AsSpan(_batches[batch]), costOfAllPairs, totals);
            }
        }

        return totals;
    }

    private void WriteRows(ConfigurationSet unknowns, int firstWord, List<int> rows)
    {
        Span<int> states = stackalloc int[space.N];
        Span<int> others = stackalloc int[space.N - 2];
        int[] row = new int[2 + space.N * (space.N - 1)];
        rows.Clear();
        foreach (long number in unknowns.InWords(firstWord, firstWord + WordsPerBatch))
        {
            space.Seek(number, states);
            RowWriter writer = new(row);
            moves.VisitNeighbours(states, others, ref writer);
            (row[0], row[1]) = ((int)number, writer.Moves);
            rows.AddRange(row.AsSpan(0, 2 + writer.Moves));
        }
    }

    private SweepTotals Apply(ReadOnlySpan<int> rows, double costOfAllPairs, SweepTotals totals)
    {
        double[] values = Values;
        while (!rows.IsEmpty)
        {
            (int number, int count) = (rows[0], rows[1]);
            double total = costOfAllPairs;
            foreach (int neighbour in rows.Slice(2, count))
            {
                total += values[neighbour];
            }

            // Idle pairs are no moves: dividing by the moves alone accounts for the time spent in them.
            double value = total / count;
            double change = value - values[number];
            values[number] = value;
            _changes[number] = (float)change;
            totals = new SweepTotals(totals.Values + value, totals.Changes + change, double.MaxNative(totals.LargestChange, Math.Abs(change)));
            rows = rows[(2 + count)..];
        }

        return totals;
    }

    private struct RowWriter(int[] row) : INeighbourVisitor
    {
        public int Moves { get; private set; }

        public void Visit(long number) => row[2 + Moves++] = (int)number;
    }
}
